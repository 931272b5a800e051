using System.Text;

namespace StableSim.Experiments.Files;

/// <summary>A file that is ready to be written.</summary>
/// <param name="Name">Its name, without a folder.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record Output(string Name, byte[] Bytes)
{
    /// <summary>Text, in UTF-8 without a byte-order mark.</summary>
    public Output(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }
}
