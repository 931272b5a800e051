namespace StableSim.Data.Formulas;

/// <summary>The functions that a formula may name. Nothing outside this list is ever run.</summary>
internal static class Functions
{
    public static IReadOnlyDictionary<string, Func<double, double>> Numeric { get; } =
        new Dictionary<string, Func<double, double>>
        {
            ["I"] = x => x,
            ["log"] = Math.Log,
            ["log2"] = Math.Log2,
            ["log10"] = Math.Log10,
            ["log1p"] = LogOfOnePlus,
            ["exp"] = Math.Exp,
            ["sqrt"] = Math.Sqrt,
            ["abs"] = Math.Abs,
        };

    public static IReadOnlyList<string> Names { get; } = [.. Numeric.Keys, "factor", "as.factor"];

    public static bool IsFactor(string function) => function is "factor" or "as.factor";

    /// <summary>The quotient undoes the rounding of 1 + x, which would cost a small x its digits.</summary>
    private static double LogOfOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * (x / (1 + x - 1));
}
