using StableSim.Estimation;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>Mixes independent normal regressors, row by row, into correlated ones of the same variance.</summary>
internal static class DesignCorrelation
{
    public static readonly Setting Size = Setting.Number("correlation", "Of normal regressors.", -0.999, 0.999, 0);

    public static readonly Setting Pattern = Setting.Choice(
        "correlation_pattern",
        "Whether any two regressors have that correlation, or regressors i and j its power |i − j|.",
        "equal",
        "ar1"
    );

    public static IReadOnlyList<Setting> Settings { get; } = [Size, Pattern];

    /// <summary>Why so many regressors cannot have this correlation; null if they can.</summary>
    public static string? Problem(SettingValues values, int k) =>
        values.IsDefault(Pattern) && values.Number(Size) * (k - 1) <= -0.999
            ? $"{k} regressors cannot all have this correlation. It must be above -1/{k - 1}."
            : null;

    public static void Apply(SettingValues values, Columns x)
    {
        double rho = values.Number(Size);
        if (rho != 0 && values.IsDefault(Pattern))
        {
            Equalize(rho, x);
        }
        else if (rho != 0)
        {
            Chain(rho, x);
        }
    }

    /// <summary>Multiplies each row by the symmetric root of (1 − ρ) I + ρ 11′.</summary>
    private static void Equalize(double rho, Columns x)
    {
        int k = x.Count;
        double own = Math.Sqrt(1 - rho),
            shared = (Math.Sqrt(1 + ((k - 1) * rho)) - own) / k;
        for (int i = 0; i < x.Rows; i++)
        {
            double sum = 0;
            for (int j = 0; j < k; j++)
            {
                sum += x[j][i];
            }

            for (int j = 0; j < k; j++)
            {
                x[j][i] = (own * x[j][i]) + (shared * sum);
            }
        }
    }

    /// <summary>xⱼ becomes ρ xⱼ₋₁ + √(1 − ρ²) xⱼ.</summary>
    private static void Chain(double rho, Columns x)
    {
        for (int j = 1; j < x.Count; j++)
        {
            Dense.AddScaled([], Math.Sqrt(1 - (rho * rho)), x[j], x[j]);
            Dense.AddScaled(x[j], rho, x[j - 1], x[j]);
        }
    }
}
