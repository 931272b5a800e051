using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Estimators;

/// <summary>The ties of a response that are many enough to hold a fit in place. The default value says none.</summary>
/// <param name="Step">The step of a lattice that is coarse beside the standard errors; 0 if there is none.</param>
/// <param name="AtomRows">How many rows share one value far more often than chance explains; 0 if none do.</param>
/// <param name="Atom">That value.</param>
/// <param name="Data">The sample whose response this is about.</param>
internal readonly record struct Ties(double Step, int AtomRows, double Atom, Sample? Data)
{
    /// <summary>From this share on, an atom or a floor is given Wilcoxon's score. See experiments/zeros.yaml.</summary>
    private const double LargeAtom = 0.05;

    /// <summary>
    /// Beside an atom, a lattice with more steps than this across its middle half is the lesser fault.
    /// </summary>
    private const int MostStepsBesideAtom = 20;

    /// <summary>The width over which each residual is spread; 0 if the response is taken as exact.</summary>
    public double Cell { get; private init; }

    public bool Any => Step > 0 || AtomRows > 0;

    /// <summary>
    /// Whether the atom is so large that any score which is steep in the middle would hold the fit at it.
    /// </summary>
    public bool HasLargeAtom => AtomRows > 0 && AtomRows >= LargeAtom * Data!.Design.Rows;

    /// <summary>
    /// Whether the lattice has a floor or a ceiling that many rows lie on, as counts and ratings do. A skewed score
    /// would take that for the errors' edge, which no regressor moves, and find almost no slope.
    /// </summary>
    public bool IsBounded { get; private init; }

    /// <summary>Whether <see cref="ChooseScore"/> gives Wilcoxon's score, whatever the residuals.</summary>
    public bool NeedsWilcoxon => HasLargeAtom || (Cell > 0 && IsBounded);

    /// <summary>The ties of a sample's response. If it has any, the sample's last ranking may be lost.</summary>
    /// <param name="sample">The data, or a stand-in for it.</param>
    /// <param name="spread">Whether a response on a lattice is to be treated as rounded.</param>
    public static Ties Of(Sample sample, bool spread = false)
    {
        Ties ties = sample.HasTies ? StandIn.OriginalOf(sample).Scratch<Finder>().Find() : default;
        return spread ? ties with { Cell = ties.Step } : ties;
    }

    public bool IsAtom(int row) => AtomRows > 0 && DistinctValues.AreSame(Atom, Data!.Response[row]);

    /// <summary>
    /// Chooses a score for the residuals just ranked. Ties would pass for a sharp peak, and get no say.
    /// </summary>
    /// <param name="sample">The sample that ranked them, which has the rows of <see cref="Data"/>.</param>
    /// <param name="again">Whether they differ little from those of the last choice.</param>
    public Score ChooseScore(Sample sample, bool again)
    {
        LawChooser chooser = sample.Scratch<LawChooser>();
        return NeedsWilcoxon ? Score.Wilcoxon
            : Cell > 0 ? chooser.Choose(sample.Scratch<SpreadScores>().Quantiles(Cell), again)
            : AtomRows > 0 ? chooser.Choose(Data!.Scratch<Finder>().WithoutAtom(sample), again)
            : chooser.Choose(again);
    }

    /// <summary>Examines each response once.</summary>
    private sealed class Finder(Sample sample) : IScratch<Finder>
    {
        private readonly double[] lad = new double[sample.Design.Regressors + 1];
        private readonly double[] kept = new double[sample.Design.Rows];
        private long version = -1;
        private Ties found;

        public static Finder For(Sample sample) => new(sample);

        public Ties Find()
        {
            if (version != sample.Version)
            {
                (found, version) = (Examine(), sample.Version);
            }

            return found;
        }

        /// <summary>The residuals that a sample last ranked, sorted, without those of the atom's rows.</summary>
        public ReadOnlySpan<double> WithoutAtom(Sample ranked)
        {
            RankStatistic statistic = ranked.Scratch<RankStatistic>();
            int count = 0;
            foreach (int row in statistic.Ranker.Order)
            {
                kept[count] = statistic.Residuals[row];
                count += found.IsAtom(row) ? 0 : 1;
            }

            return kept.AsSpan(0, count);
        }

        private Ties Examine()
        {
            DistinctValues values = sample.Scratch<DistinctValues>();
            values.Load();
            if ((values.Step == 0 && values.AtomRows == 0) || !sample.Scratch<LadFit>().TryCopyTo(lad))
            {
                return default;
            }

            RankStatistic statistic = sample.Scratch<RankStatistic>();
            statistic.RankWithTiesAt(lad);
            if (IsExactFit(statistic))
            {
                return default;
            }

            // Ties hold a slope up to half a step from where it belongs. That matters once a step is as large as a
            // standard error, which is about the residuals' spread over √n. See experiments/rounding.yaml.
            bool coarse = values.Step * Math.Sqrt(kept.Length) > (1 + 1e-9) * statistic.Spread(),
                overshadowed = values.AtomRows > 0 && values.Range > MostStepsBesideAtom * values.Step;
            return new(coarse && !overshadowed ? values.Step : 0, values.AtomRows, values.Atom, sample)
            {
                IsBounded = values.RowsAtAnEnd >= Math.Max(LargeAtom * kept.Length, lad.Length + 1),
            };
        }

        /// <summary>
        /// Whether LAD meets all rows, or three quarters of them at more levels than dummies could have made it meet.
        /// </summary>
        private bool IsExactFit(RankStatistic statistic)
        {
            int met = 0;
            for (int i = 0; i < kept.Length; i++)
            {
                kept[met] = sample.Response[i];
                met += statistic.Residuals[i] == 0 ? 1 : 0;
            }

            if (4 * met < 3 * kept.Length)
            {
                return false;
            }

            kept.AsSpan(0, met).Sort();
            int levels = 1;
            for (int i = 1; i < met; i++)
            {
                levels += DistinctValues.AreSame(kept[i], kept[i - 1]) ? 0 : 1;
            }

            return met == kept.Length || levels > lad.Length;
        }
    }
}
