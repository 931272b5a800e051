using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>The sheets of an Excel workbook. A cell that shows an error, such as #N/A, reads as empty.</summary>
internal abstract class Workbook(string source) : IDisposable
{
    public List<(string Name, bool IsHidden)> Sheets { get; } = [];

    public string Source => source;

    public Grid Read(int sheet) => Guarded(source, () => Load(sheet).ToGrid());

    public abstract void Dispose();

    /// <summary>A reader that meets a broken workbook can throw anything.</summary>
    public static T Guarded<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            throw InputException.In(
                source,
                $"this is not a workbook that can be read ({error.Message.TrimEnd('.')}). "
                    + "Save it as .xlsx without a password, or as CSV."
            );
        }
    }

    protected abstract Sheet Load(int sheet);
}
