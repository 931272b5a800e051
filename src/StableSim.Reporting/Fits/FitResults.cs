using StableSim.Data.Terms;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Variances;
using StableSim.Experiments;

namespace StableSim.Reporting.Fits;

/// <summary>All that <c>fit</c> found for a user's data.</summary>
/// <param name="Data">The data.</param>
/// <param name="Fits">A fit for each estimator. They all have the same <c>se</c>.</param>
internal sealed record FitResults(ModelData Data, IReadOnlyList<RegressionFit> Fits)
{
    private const string PredictionCaveat =
        "Prediction intervals take the errors of all rows to be alike. Where they are not, the level holds only on "
        + "average: the intervals are too narrow for wild rows and too wide for calm ones.";

    /// <summary>The rank test; null if none was made.</summary>
    public SlopeTest? Test { get; init; }

    /// <summary>Why there is no test, if one was due.</summary>
    public string? WhyNoTest { get; init; }

    /// <summary>The rows to predict, and each fit's predictions for them.</summary>
    public (NewRows Rows, IReadOnlyList<Prediction>[] ByFit)? Predictions { get; init; }

    public ErrorModel Errors => ErrorModel.Of(Fits[0].Estimator.Values);

    public int? Lags => Errors.Word == ErrorModel.Hac ? Errors.LagsFor(Data.Lines.Count) : null;

    public int? Clusters => Errors.Word == ErrorModel.Cluster ? Data.Clusters?.Distinct().Count() : null;

    /// <summary>The centre of the errors that a fit's intercept includes.</summary>
    public static string ErrorCentre(RegressionFit fit) => (fit.Estimator as BuiltInEstimator)?.ErrorCentre ?? "median";

    /// <summary>A fit's own notes, and those on the test and the predictions.</summary>
    public IEnumerable<string> NotesOf(RegressionFit fit) =>
        fit
            .Notes.Append(WhyNoTest)
            .Append(
                Predictions is not null
                && fit.Coefficients[1].Low is not null
                && (fit.HasUnequalScales || !Errors.IsIid)
                    ? PredictionCaveat
                    : null
            )
            .OfType<string>();
}
