using System.Runtime.CompilerServices;

namespace StableSim.Estimation.Kernels;

/// <summary>Choices made by arithmetic, for conditions that depend on random data.</summary>
/// <remarks>The processor often guesses those wrongly, and inside a loop the compiler always branches.</remarks>
internal static class Branchless
{
    /// <summary>1 if true, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Choose(bool condition, int ifTrue, int ifFalse) =>
        ifFalse ^ ((ifTrue ^ ifFalse) & -Bit(condition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Choose(bool condition, double ifTrue, double ifFalse)
    {
        long yes = BitConverter.DoubleToInt64Bits(ifTrue),
            no = BitConverter.DoubleToInt64Bits(ifFalse);
        return BitConverter.Int64BitsToDouble(no ^ ((yes ^ no) & -Bit(condition)));
    }
}
