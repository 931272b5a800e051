namespace StableSim.Testing;

/// <summary>An empty folder that is removed when disposed.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("stablesim-").FullName;

    public string PathTo(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>Writes a file in the folder and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathTo(name), text);
        return PathTo(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
