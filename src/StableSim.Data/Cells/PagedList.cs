using System.Runtime.CompilerServices;

namespace StableSim.Data.Cells;

/// <summary>A list that grows a page at a time, so that a large file never needs twice its memory.</summary>
/// <remarks>
/// Pages are so large that the collector does not move them. The first grows to that size by doubling.
/// </remarks>
internal sealed class PagedList<T>
{
    private const int Shift = 17,
        PageSize = 1 << Shift;

    private T[][] pages = [new T[64]];
    private int capacity = 64;

    public int Count { get; private set; }

    public ref readonly T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref pages[index >> Shift][index & (PageSize - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == capacity)
        {
            Grow();
        }

        pages[Count >> Shift][Count & (PageSize - 1)] = item;
        Count++;
    }

    private void Grow()
    {
        if (capacity < PageSize)
        {
            Array.Resize(ref pages[0], capacity *= 2);
            return;
        }

        pages = [.. pages, GC.AllocateUninitializedArray<T>(PageSize)];
        capacity += PageSize;
    }
}
