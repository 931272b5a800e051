namespace StableSim.Estimation.Samples;

/// <summary>How a sample's rows belong together: their order in time, and their clusters. Immutable.</summary>
internal sealed record RowLayout
{
    /// <summary>Rows that stand in the order of time, without clusters.</summary>
    public static RowLayout Plain { get; } = new();

    /// <summary>Each row's place in time, counting from 0; null if the rows stand in that order.</summary>
    public int[]? Times { get; init; }

    /// <summary>Each row's cluster, from 0 to <see cref="ClusterCount"/> − 1.</summary>
    public int[] Clusters { get; private init; } = [];

    /// <summary>0 if the rows have no clusters.</summary>
    public int ClusterCount { get; private init; }

    public int TimeOf(int row) => Times?[row] ?? row;

    /// <summary>The same, with a cluster for each distinct label.</summary>
    public RowLayout WithClusters(IEnumerable<int> labels)
    {
        Dictionary<int, int> numbers = [];
        int[] clusters =
        [
            .. labels.Select(label => numbers.TryAdd(label, numbers.Count) ? numbers.Count - 1 : numbers[label]),
        ];
        return this with { Clusters = clusters, ClusterCount = numbers.Count };
    }
}
