using System.Runtime.CompilerServices;

namespace StableSim.Estimation.Kernels;

/// <summary>
/// A zeroed array that starts on a cache line and is padded to whole vectors, so that kernels need no scalar tail and
/// no load straddles two lines.
/// </summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] array;
    private readonly int offset;
    private readonly int length;

    public unsafe AlignedBuffer(int count)
    {
        length = (count + 15) & ~15;
        array = GC.AllocateArray<T>(checked(length + (CacheLine / sizeof(T))), pinned: true);
        offset = (int)(-(long)Unsafe.AsPointer(ref array[0]) & (CacheLine - 1)) / sizeof(T);
    }

    /// <summary>The elements, padding included: a multiple of 16.</summary>
    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(array, offset, length);
    }
}
