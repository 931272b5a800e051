namespace StableSim.Experiments.Tests;

/// <summary>Squared errors of made-up estimators, all with an MSE of 1 and tails of different weight.</summary>
internal static class Losses
{
    public static double[] Draw(string kind, Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Math.Pow(Error(kind, random), 2))];

    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private static double Error(string kind, Random random) =>
        kind switch
        {
            "normal" => Normal(random),
            "t5" => Student(5, random) * Math.Sqrt(3 / 5.0),
            "t4.2" => Student(4.2, random) * Math.Sqrt(2.2 / 4.2),
            "lognormal" => (Math.Exp(Normal(random)) - Math.Sqrt(Math.E)) / Math.Sqrt(Math.E * (Math.E - 1)),
            "contaminated" => Normal(random) * (random.NextDouble() < 0.01 ? 10 : 1) / Math.Sqrt(1.99),
            _ => throw new ArgumentException(kind),
        };

    /// <summary>Bailey's (1994) polar method.</summary>
    private static double Student(double df, Random random) =>
        Math.Sqrt(df * (Math.Pow(1 - random.NextDouble(), -2 / df) - 1)) * Math.Cos(2 * Math.PI * random.NextDouble());
}
