namespace StableSim.Reporting.Paper;

/// <summary>One printed number beside ours: a row of <c>comparison.csv</c>.</summary>
/// <param name="Table">The table that prints it.</param>
/// <param name="Swapped">Whether Table 2 is read as K = 4 and Table 3 as K = 2, against their captions.</param>
/// <param name="Regressors">The K of our value; null in Table 1.</param>
/// <param name="Estimator">The estimator, or in Table 1 the score.</param>
/// <param name="Alpha">α of the errors.</param>
/// <param name="B">Their b.</param>
/// <param name="Measure">What the number is.</param>
/// <param name="Printed">The paper's value.</param>
/// <param name="Computed">Ours.</param>
/// <param name="Mcse">Our Monte Carlo standard error.</param>
/// <param name="Allowed">
/// The range in which chance could put the printed value; null if the measure has no population value.
/// </param>
internal sealed record ComparedCell(
    int Table,
    bool Swapped,
    int? Regressors,
    string Estimator,
    string Alpha,
    string B,
    string Measure,
    double Printed,
    double Computed,
    double? Mcse,
    (double Low, double High)? Allowed
)
{
    public const string Are = "are",
        Bias = "bias",
        Mse = "mse",
        MseRatio = "mse-ratio-to-lad";

    public bool Differs => Allowed is var (low, high) && (Printed < low || Printed > high);

    public string Law => $"{Alpha}/{B}";

    public string Verdict =>
        Allowed is null ? "not comparable"
        : Differs ? "differs"
        : "agrees";
}
