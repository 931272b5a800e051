using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Models;

/// <summary>zₜ = ρ zₜ₋₁ + draw down the rows, from a stationary start.</summary>
internal sealed class Autocorrelation(double rho) : Effect
{
    public static readonly Setting Rho = Setting.Number(
        "autocorrelation",
        "The errors and each regressor are this times their value in the row above, plus a draw.",
        -0.999,
        0.999,
        0
    );

    public static EffectKind Kind { get; } = new([Rho], (values, _) => new Autocorrelation(values.Number(Rho)));

    public override int RowsForEachDraw => (int)Math.Round(1 / (1 - Math.Abs(rho)));

    public override ErrorLaw Link(ErrorLaw draws) => new Series(draws, rho);

    /// <remarks>
    /// The value before the first row is Σ ρʲ drawⱼ. Sums of normal or stable draws have the law of one draw, scaled,
    /// so for them the even and the odd terms are one draw each. For other laws the sum is taken until what is left
    /// out is a millionth of the whole.
    /// </remarks>
    private sealed class Series : ErrorLaw
    {
        private readonly ErrorLaw draws;
        private readonly double rho;
        private readonly double[] past;
        private readonly double factor = 1;

        public Series(ErrorLaw draws, double rho)
        {
            (this.draws, this.rho) = (draws, rho);
            double? alpha = draws switch
            {
                NormalLaw => 2,
                StableLaw { Location: 0, Parameterization: StableParameterization.S1 } law
                    when law.Alpha != 1 || law.B == 0 => law.Alpha,
                _ => null,
            };
            if (alpha is double index)
            {
                (past, factor) = (new double[2], Math.Pow(1 - Math.Pow(rho * rho, index), -1 / index));
            }
            else
            {
                double terms = Math.Log(1e-6) / Math.Log(Math.Abs(rho)) / Math.Clamp(draws.TailIndex, 0.1, 1);
                past = new double[(int)Math.Ceiling(terms)];
            }
        }

        public override string Name => draws.Name;

        public override double TailIndex => draws.TailIndex;

        public override void Sample(RandomStream random, Span<double> values)
        {
            draws.Sample(random, past);
            double z = 0;
            for (int j = past.Length - 1; j >= 0; j--)
            {
                z = (rho * z) + (factor * past[j]);
            }

            draws.Sample(random, values);
            foreach (ref double value in values)
            {
                z = value += rho * z;
            }
        }
    }
}
