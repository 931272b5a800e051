using System.Runtime.CompilerServices;

namespace StableSim.Estimation.Kernels;

/// <summary>Finds a weighted quantile in linear expected time, by Hoare's selection.</summary>
internal static class WeightedSelection
{
    /// <summary>
    /// The position, after rearranging, of the least key at which the weights of it and of the keys before it reach
    /// the target; −1 if all together fall short.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(Span<Item> items, double target)
    {
        int low = 0, high = items.Length - 1, found = -1;
        while (low <= high)
        {
            // The item in the middle becomes the pivot. Keys equal to it go to either side in turn.
            int middle = (low + high) >>> 1, split = low;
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
