using System.Globalization;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Engine;

/// <summary>One of several equal shares of a simulation.</summary>
/// <param name="Number">Which, counting from 1.</param>
/// <param name="Count">Of how many.</param>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1
        && number <= count
        && count <= Limits.Shards
            ? new Shard(number, count)
            : throw InputException.In(
                "--shard",
                $"'{text}' is not a shard. Write I/N with I from 1 to N, such as 3/10; N is at most {Limits.Shards}."
            );

    /// <summary>
    /// This shard's replications of a scenario. Every shard takes an equal slice of every scenario, so all cost the
    /// same, and the odd replications go round. Under a stopping rule a scenario's length is not known, so it goes to
    /// one shard whole.
    /// </summary>
    public Interval Share(Simulation simulation, int scenario, long replications)
    {
        long turn = (Number - 1 + Count - (scenario % Count)) % Count;
        return simulation.Precision is null
            ? new(replications * turn / Count, replications * (turn + 1) / Count)
            : new(0, turn == 0 ? replications : 0);
    }

    public override string ToString() => $"{Number}/{Count}";
}
