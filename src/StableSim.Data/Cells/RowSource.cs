namespace StableSim.Data.Cells;

/// <summary>The rows of a file, one at a time, before anything is known about headers or types.</summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>The line on which the current row begins.</summary>
    public abstract int Line { get; }

    /// <summary>The cells of the current row, empty ones included.</summary>
    public abstract int Count { get; }

    /// <summary>What separates the cells; null in a workbook.</summary>
    public virtual char? Separator => null;

    /// <summary>A cell's text without quotes and surrounding space; empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> Text(int index);

    public virtual Cell Read(int index) => CellParser.Parse(Text(index));

    /// <summary>Goes back to before the first row.</summary>
    public abstract void Restart();

    public abstract bool MoveNext();

    public abstract void Dispose();
}
