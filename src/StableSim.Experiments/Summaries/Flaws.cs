using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Summaries;

/// <summary>Finds the values that miss their target: a bias, a coverage, a test's size, or too many failures.</summary>
internal static class Flaws
{
    /// <summary>An estimator is not ranked if it fails in this share of the replications more than a rival.</summary>
    public const double MostFailures = 0.05;

    public static void Mark(Simulation simulation, SummaryRow[] rows)
    {
        foreach (Measure measure in simulation.Measures)
        {
            SummaryRow[] own = [.. rows.Where(row => row.Measure == measure.Name && row.Value is not null)];
            if (measure.IsRejectionRate)
            {
                TakeSizesFromNullScenarios(own);
            }

            foreach (
                SummaryRow[] column in own.GroupBy(row => (row.Scenario, row.Coefficient), (_, same) => same.ToArray())
            )
            {
                long fewest = column.Min(row => row.Failures);
                foreach (SummaryRow row in column)
                {
                    Flaw flaw = OffTarget(measure, row, 1 - simulation.Level, column.Length);
                    row.Flaw =
                        flaw != Flaw.Liberal && IsSelective(row.Failures, fewest, row.Replications)
                            ? Flaw.Selective
                            : flaw;
                }
            }
        }
    }

    public static bool IsSelective(long failures, long fewest, long replications) =>
        failures - fewest > MostFailures * replications;

    private static Flaw OffTarget(Measure measure, SummaryRow row, double nominal, int tests)
    {
        Measured value = row.Measured;
        if (measure.Ideal == Ideal.Zero)
        {
            // Without a variance the t test finds a bias in any skewed law.
            bool isTestable =
                row.McseExists
                && Math.Abs(value.Value) > Evidence.Rounding * Math.Abs(row.Scenario.Slope(row.Coefficient - 1));
            return isTestable && Evidence.DiffersFromZero(row.Imbalance ?? value, tests) ? Flaw.Biased : Flaw.None;
        }

        return measure.Ideal == Ideal.Level ? Evidence.OfErrorRate(1 - value.Value, value.Used, nominal, tests)
            : row.Size is { } size ? Evidence.OfErrorRate(size.Value, size.Used, nominal, tests)
            : Flaw.None;
    }

    /// <summary>A scenario that differs only in having a slope of 0 shows a test's size directly.</summary>
    private static void TakeSizesFromNullScenarios(SummaryRow[] rates)
    {
        static string Model(SummaryRow row) => string.Join('\n', row.Settings.Where(setting => setting.Key != "beta"));
        foreach (IEnumerable<SummaryRow> test in rates.GroupBy(row => (Model(row), row.Estimator, row.Coefficient)))
        {
            SummaryRow? underNull = test.Where(row => row.IsUnderNull).MaxBy(row => row.Value);
            foreach (SummaryRow row in test)
            {
                row.Size = row.IsUnderNull ? row.Measured : underNull?.Measured ?? row.Size;
            }
        }
    }
}
