namespace StableSim.Data.Cells;

/// <summary>A list that grows a page at a time, so that a large file never needs twice its memory.</summary>
internal sealed class PagedList<T>
{
    private const int Shift = 12,
        PageSize = 1 << Shift;

    private readonly List<T[]> pages = [];

    public int Count { get; private set; }

    public ref readonly T this[int index] => ref pages[index >> Shift][index & (PageSize - 1)];

    public void Add(T item)
    {
        if (Count >> Shift == pages.Count)
        {
            pages.Add(new T[PageSize]);
        }

        pages[Count >> Shift][Count & (PageSize - 1)] = item;
        Count++;
    }
}
