namespace StableSim.Experiments.Storage;

/// <summary>A part is not as it was written.</summary>
internal sealed class DamagedPartException(string path, Exception? cause = null)
    : IOException($"{path} is truncated or damaged.", cause)
{
    public string Path => path;
}
