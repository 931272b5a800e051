using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Models;

/// <summary>
/// Rows come in groups, and each group shares a second draw. So two rows of a group have correlation ½.
/// </summary>
internal sealed class Clustering(int size) : Effect
{
    public static readonly Setting Size = Setting.Count(
        "cluster_size",
        "Rows come in groups of this size. The errors and each regressor get a second draw, which the group shares.",
        1,
        1_000_000,
        1
    );

    public static EffectKind Kind { get; } =
        new([Size], (values, _) => new Clustering((int)values.Number(Size)))
        {
            Problem = (values, design) =>
                values.Number(Size) < design.Rows
                    ? null
                    : $"all {design.Rows} rows would be one cluster, whose draw is just an intercept. Make it smaller.",
        };

    public override int RowsForEachDraw => size;

    public override ErrorLaw Link(ErrorLaw draws) => new Grouped(draws, size);

    private sealed class Grouped(ErrorLaw draws, int size) : ErrorLaw
    {
        private double[] shared = [];

        public override string Name => draws.Name;

        public override double TailIndex => draws.TailIndex;

        public override void Sample(RandomStream random, Span<double> values)
        {
            int groups = (values.Length + size - 1) / size;
            shared = shared.Length < groups ? new double[groups] : shared;
            draws.Sample(random, values);
            draws.Sample(random, shared.AsSpan(0, groups));
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += shared[i / size];
            }
        }
    }
}
