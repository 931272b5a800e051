using StableSim.Estimation;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>
/// The last rows' x₁ is recorded too large, after y was computed from the true one: bad leverage points.
/// </summary>
internal sealed class Leverage(SettingValues values, DesignChoice design) : Effect
{
    public static readonly Setting Share = Setting.Number(
        "leverage",
        "This share of the rows, the last ones, have their first regressor moved after y is computed.",
        0,
        0.99,
        0
    );

    public static readonly Setting Distance = Setting.Number("leverage_distance", "How far.", -1e12, 1e12, 10);

    public static EffectKind Kind { get; } =
        new([Share, Distance], (values, design) => new Leverage(values, design))
        {
            Problem = (values, design) =>
                Moved(values, design) is int moved && (moved == 0 || moved == design.Rows)
                    ? $"this share of {design.Rows} rows is {(moved == 0 ? "none" : "all")} of them. Change it, or n."
                    : null,
        };

    public override void AfterSignal(Columns x)
    {
        Span<double> first = x[0][..x.Rows];
        double distance = values.Number(Distance);
        foreach (ref double value in first[^Moved(values, design)..])
        {
            value += distance;
        }

        if (design.File is null)
        {
            DesignSource.Centre(first);
        }
    }

    private static int Moved(SettingValues values, DesignChoice design) =>
        (int)Math.Round(values.Number(Share) * design.Rows, MidpointRounding.AwayFromZero);
}
