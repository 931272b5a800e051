namespace StableSim.Benchmarks;

/// <summary>The seconds that some work takes here and in a peer.</summary>
internal sealed record Match(string Work, double Ours, string Peer, double Theirs)
{
    /// <summary>Whether the peer was stopped before it had finished.</summary>
    public bool Stopped { get; init; }
}
