using StableSim.Distributions;
using StableSim.Distributions.Fitting;
using StableSim.Reporting.Figures;

namespace StableSim.Reporting.Laws;

/// <summary>A series against its fitted stable law, Student's t and the normal law.</summary>
/// <remarks>Values are measured from their median, so that the axes suit a series at any level.</remarks>
internal sealed class LawFigures
{
    /// <summary>
    /// Of the most extreme values each is drawn, and further in one of every so many per cent of rank.
    /// </summary>
    private const double RankGrowth = 0.005;

    private const int CurvePoints = 200;
    private const string ValueLabel = "Value − median",
        QuantilesName = "qq",
        TailsName = "tails";

    private readonly double[] values;
    private readonly double spread;
    private readonly List<Fitted> laws = [];

    private LawFigures(StableFit fit)
    {
        double median = fit.Sorted[fit.Count / 2];
        values = [.. fit.Sorted.Select(value => value - median)];
        spread = values[3 * values.Length / 4] - values[values.Length / 4];
        laws.Add(
            new($"stable, α = {Display.Short(fit.Law.Alpha)}, b = {Display.Short(fit.Law.B, 2)}", fit.Law, -median, 1)
        );
        foreach (RivalLaw rival in (RivalLaw[])[fit.Student, fit.Normal])
        {
            if (rival.Standard is ContinuousLaw standard)
            {
                laws.Add(new(LawTables.Name(rival), standard, rival.Location - median, rival.Scale));
            }
        }
    }

    public static IReadOnlyList<string> Names => [QuantilesName, TailsName];

    public static IReadOnlyList<Figure> All(StableFit fit)
    {
        var figures = new LawFigures(fit);
        return [figures.Quantiles(), figures.Tails()];
    }

    /// <summary>Ranks from one end to the middle, counting from 0.</summary>
    private IEnumerable<int> Ranks()
    {
        for (int rank = 0; 2 * rank < values.Length; rank += 1 + (int)(rank * RankGrowth))
        {
            yield return rank;
        }
    }

    private double Share(int rank) => (rank + 0.5) / values.Length;

    private Figure Quantiles()
    {
        int[] ranks = [.. Ranks().Union(Ranks().Select(rank => values.Length - 1 - rank))];
        return new Figure(
            QuantilesName,
            "The series against the quantiles of each fitted law.",
            [.. laws.Select((law, index) => Quantiles(law, index, ranks))],
            []
        );
    }

    private Panel Quantiles(Fitted law, int index, int[] ranks)
    {
        (double X, double Y)[] points = [.. ranks.Select(rank => (law.Quantile(Share(rank)), values[rank]))];
        var scale = Scale.HeavyTailed(points.SelectMany(point => (double[])[point.X, point.Y]), spread);
        var panel = new Panel(law.Name, "Quantile − median", scale, ValueLabel, scale, 380);
        panel.Diagonal();
        panel.Cloud(SeriesStyle.Curve("", index).Color, points);
        return panel;
    }

    private Figure Tails()
    {
        SeriesStyle data = SeriesStyle.Points("the series", 6, joined: false) with
        {
            Marker = ScottPlot.MarkerShape.FilledCircle,
        };
        return new Figure(
            TailsName,
            "The share of the series beyond each distance from its median, and each fitted law's probability.",
            [Tail("Left tail", -1, data), Tail("Right tail", 1, data)],
            [data, .. laws.Select((law, index) => SeriesStyle.Curve(law.Name, index))]
        );
    }

    /// <summary>From the outer 40% on. A power tail is a straight line on logarithmic axes.</summary>
    private Panel Tail(string title, int side, SeriesStyle data)
    {
        (double Distance, double Share)[] points =
        [
            .. Ranks()
                .Select(rank =>
                    (Distance: side * values[side < 0 ? rank : values.Length - 1 - rank], Share: Share(rank))
                )
                .Where(point => point.Share <= 0.4 && point.Distance > 0),
        ];
        (double near, double far) = (points[^1].Distance, 1.5 * points[0].Distance);
        double leastShare = Share(0) / 4;
        var panel = new Panel(
            title,
            "Distance from the median",
            Scale.Fitting([near, far], 1),
            "Share beyond",
            Scale.Fitting([leastShare, 0.5], 1),
            340
        );
        panel.Cloud(data.Color, points);
        double[] distances =
        [
            .. Enumerable.Range(0, CurvePoints + 1).Select(i => near * Math.Pow(far / near, (double)i / CurvePoints)),
        ];
        foreach ((int index, Fitted law) in laws.Index())
        {
            panel.Series(
                SeriesStyle.Curve(law.Name, index),
                distances.Select(distance => (distance, law.Beyond(side, distance)))
            );
        }

        return panel;
    }

    /// <summary>The law of offset + factor × X.</summary>
    private sealed record Fitted(string Name, ContinuousLaw Law, double Offset, double Factor)
    {
        public double Quantile(double p) => Offset + (Factor * Law.Quantile(p));

        public double Beyond(int side, double distance)
        {
            double x = ((side * distance) - Offset) / Factor;
            return side < 0 ? Law.CumulativeDistribution(x) : Law.Survival(x);
        }
    }
}
