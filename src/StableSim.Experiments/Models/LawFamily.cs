using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Models;

/// <summary>A family of error laws that experiment files can name.</summary>
/// <param name="Name">The value of <c>law:</c>.</param>
/// <param name="Parameters">Its settings.</param>
/// <param name="Create">Makes the law from a choice of them.</param>
internal sealed record LawFamily(string Name, IReadOnlyList<Setting> Parameters, Func<LawChoice, ErrorLaw> Create)
{
    public static readonly Setting Alpha = Setting.Number("alpha", "The tail index.", StableLaw.LeastAlpha, 2);
    public static readonly Setting B = Setting.Number("b", "The skewness.", -1, 1, 0);
    public static readonly Setting Scale = Setting.Number("scale", "Multiplies the standard law.", 1e-100, 1e100, 1);

    /// <summary>It came after its family's keys were fixed, so it shows only where a file mentions it.</summary>
    public static readonly Setting OutlierShift = Setting.Number("outlier_shift", "The outliers' mean.", -1e6, 1e6, 0);

    private static readonly Setting Df = Setting.Number("df", "The degrees of freedom.", 0.2, 1e6);
    private static readonly Setting Share = Setting.Number("contamination", "The share of outliers.", 0, 1, 0.1);
    private static readonly Setting Width = Setting.Number("outlier_scale", "How much wider they are.", 1, 1e12, 3);
    private static readonly Setting Tail = Setting.Number("tail", "The tail index.", 0.1, 1e6);
    private static readonly Setting SkewDf = Setting.Number("df", "The degrees of freedom.", 0.2, 100);
    private static readonly Setting Skew = Setting.Number("skew", "Azzalini's slant.", -100, 100, 0);

    /// <summary>
    /// The families of the first release, the default first. No program may take their names, and every summary has
    /// their columns.
    /// </summary>
    public static IReadOnlyList<LawFamily> Original { get; } =
    [
        new("stable", [Alpha, B, Scale], p => new StableLaw(p[Alpha], p[B], p[Scale])),
        new("normal", [Scale], p => new NormalLaw(p[Scale])),
        new("logistic", [Scale], p => new LogisticLaw(p[Scale])),
        new("laplace", [Scale], p => new LaplaceLaw(p[Scale])),
        new("cauchy", [Scale], p => new CauchyLaw(p[Scale])),
        new("student-t", [Df, Scale], p => new StudentTLaw(p[Df], p[Scale])),
        new(
            "contaminated-normal",
            [Share, Width, OutlierShift, Scale],
            p =>
                p[OutlierShift] == 0
                    ? new ContaminatedNormalLaw(p[Share], p[Width], p[Scale])
                    : new ShiftedContaminationLaw(p[Share], p[Width], p[OutlierShift], p[Scale])
        ),
    ];

    /// <summary>A new family is registered here.</summary>
    public static IReadOnlyList<LawFamily> BuiltIn { get; } =
    [
        .. Original,
        new("exponential", [Scale], p => new ExponentialLaw(p[Scale])),
        new("lognormal", [Scale], p => new LognormalLaw(p[Scale])),
        new("pareto", [Tail, Scale], p => new ParetoLaw(p[Tail], p[Scale])),
        new("skew-t", [SkewDf, Skew, Scale], p => new SkewTLaw(p[SkewDf], p[Skew], p[Scale])),
        new("resample", [Scale], p => new ResampledLaw(p.File!.Values, p[Scale])) { TakesFile = true },
    ];

    /// <summary>Whether it draws from a column of a user's file.</summary>
    public bool TakesFile { get; private init; }
}
