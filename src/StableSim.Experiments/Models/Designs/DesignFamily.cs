using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>A law that regressors are drawn from.</summary>
/// <param name="Name">The value of <c>design:</c>.</param>
/// <param name="Parameters">Its settings.</param>
/// <param name="Create">Makes the law from their values.</param>
internal sealed record DesignFamily(
    string Name,
    IReadOnlyList<Setting> Parameters,
    Func<SettingValues, ErrorLaw> Create
)
{
    private static readonly Setting Df = Setting.Number("design_df", "Of student-t regressors.", 0.2, 100, 3);
    private static readonly Setting Alpha = Setting.Number("design_alpha", "Of stable regressors.", 0.1, 2, 1.5);
    private static readonly Setting Share = Setting.Number("design_share", "Of ones, if binary.", 0.001, 0.999, 0.5);

    public static DesignFamily Uniform { get; } = new("uniform", [], _ => new InvertedLaw(u => (2 * u) - 1));

    public static DesignFamily Normal { get; } = new("normal", [], _ => NormalLaw.Standard);

    /// <summary>The default comes first. A new one is registered here.</summary>
    public static IReadOnlyList<DesignFamily> All { get; } =
    [
        Uniform,
        Normal,
        new("student-t", [Df], p => new SkewTLaw(p.Number(Df), skew: 0, scale: 1)) { HasFarRows = true },
        new("stable", [Alpha], p => new StableLaw(p.Number(Alpha), 0)) { HasFarRows = true },
        new("lognormal", [], _ => new LognormalLaw(scale: 1)) { HasFarRows = true },
        new("binary", [Share], p => Ones(p.Number(Share))) { IsDiscrete = true },
    ];

    /// <summary>
    /// Whether its tails are heavier than exponential, so that one row often outweighs all the others.
    /// </summary>
    public bool HasFarRows { get; private init; }

    /// <summary>Whether a draw can be collinear by chance.</summary>
    public bool IsDiscrete { get; private init; }

    private static InvertedLaw Ones(double share) => new(u => u < share ? 1 : 0);

    /// <summary>A function of one uniform number.</summary>
    private sealed class InvertedLaw(Func<double, double> transform) : ErrorLaw
    {
        public override string Name => "regressor";

        public override void Sample(RandomStream random, Span<double> values)
        {
            random.Fill(values);
            foreach (ref double value in values)
            {
                value = transform(value);
            }
        }
    }
}
