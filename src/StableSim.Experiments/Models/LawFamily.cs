using StableSim.Distributions;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Models;

/// <summary>A family of error laws that experiment files can name.</summary>
/// <param name="Name">The value of <c>law:</c>.</param>
/// <param name="Parameters">Its settings.</param>
/// <param name="Create">Makes the law from the settings' values, in their order.</param>
internal sealed record LawFamily(
    string Name,
    IReadOnlyList<Parameter> Parameters,
    Func<IReadOnlyList<double>, ErrorLaw> Create
)
{
    public static Parameter Alpha { get; } = new("alpha", StableLaw.LeastAlpha, 2);

    public static Parameter B { get; } = new("b", -1, 1, 0);

    public static Parameter Scale { get; } = new("scale", 1e-100, 1e100, 1);

    /// <summary>The default family comes first. A new one is registered here.</summary>
    public static IReadOnlyList<LawFamily> BuiltIn { get; } =
    [
        new("stable", [Alpha, B, Scale], p => new StableLaw(p[0], p[1], p[2])),
        new("normal", [Scale], p => new NormalLaw(p[0])),
        new("logistic", [Scale], p => new LogisticLaw(p[0])),
        new("laplace", [Scale], p => new LaplaceLaw(p[0])),
        new("cauchy", [Scale], p => new CauchyLaw(p[0])),
        new("student-t", [new("df", 0.2, StudentTLaw.MostDegreesOfFreedom), Scale], p => new StudentTLaw(p[0], p[1])),
        new(
            "contaminated-normal",
            [new("contamination", 0, 1, 0.1), new("outlier_scale", 1, 1e12, 3), Scale],
            p => new ContaminatedNormalLaw(p[0], p[1], p[2])
        ),
    ];
}
