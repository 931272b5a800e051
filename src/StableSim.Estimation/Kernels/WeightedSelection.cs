using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>
/// Finds a weighted quantile: among few items by comparing all pairs, and among many by Hoare's selection.
/// </summary>
internal static class WeightedSelection
{
    /// <summary>Up to this many, all pairs cost less than the branches that selection mispredicts.</summary>
    private const int Few = 64;

    /// <summary>
    /// The position, after rearranging, of the least key at which the weights of it and of the keys before it reach
    /// the target; −1 if all together fall short.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(Span<Item> items, double target) =>
        items.Length <= Few ? Compare(items, target) : Select(items, target);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Compare(ReadOnlySpan<Item> items, double target)
    {
        Span<double> keys = stackalloc double[Few + V.Count];
        for (int i = 0; i < items.Length; i++)
        {
            keys[i] = items[i].Key;
        }

        V none = Vector512.Create(double.PositiveInfinity),
            least = none;
        none.CopyTo(keys[items.Length..]);
        for (int i = 0; i < items.Length; i += V.Count)
        {
            V own = Vector512.Create<double>(keys[i..]),
                upTo = V.Zero;
            foreach (ref readonly Item other in items)
            {
                upTo += Vector512.LessThanOrEqual(Vector512.Create(other.Key), own) & Vector512.Create(other.Weight);
            }

            least = Vector512.MinNative(
                least,
                Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(upTo, Vector512.Create(target)), own, none)
            );
        }

        Vector256<double> four = Vector256.MinNative(least.GetLower(), least.GetUpper());
        Vector128<double> two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return MemoryMarshal
            .Cast<double, long>(keys[..items.Length])
            .IndexOf(BitConverter.DoubleToInt64Bits(double.MinNative(two[0], two[1])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Select(Span<Item> items, double target)
    {
        int low = 0,
            high = items.Length - 1,
            found = -1;
        while (low <= high)
        {
            // The item in the middle becomes the pivot. Keys equal to it go to either side in turn.
            int middle = (low + high) >>> 1,
                split = low;
            Item pivot = items[middle];
            items[middle] = items[high];
            for (int i = low; i < high; i++)
            {
                Item item = items[i];
                items[i] = items[split];
                items[split] = item;
                split += (item.Key < pivot.Key ? 1 : 0) | ((item.Key == pivot.Key ? 1 : 0) & i);
            }

            items[high] = items[split];
            items[split] = pivot;
            double before = 0;
            for (int i = low; i < split; i++)
            {
                before += items[i].Weight;
            }

            if (before + pivot.Weight < target)
            {
                (target, low) = (target - before - pivot.Weight, split + 1);
            }
            else if (before < target)
            {
                return split;
            }
            else
            {
                (found, high) = (split, split - 1);
            }
        }

        return found;
    }

    internal readonly record struct Item(double Key, double Weight, int Row);
}
