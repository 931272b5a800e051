namespace StableSim.Reporting.Figures;

/// <summary>An axis: how values become positions, which of them it shows, and where its ticks are.</summary>
internal sealed class Scale
{
    private readonly Func<double, double> position;

    private Scale(
        Func<double, double> position,
        double least,
        double most,
        IEnumerable<(double, string)> ticks,
        double margin = 0.04
    )
    {
        this.position = position;
        double span = position(most) - position(least),
            pad = span > 0 ? margin * span : Math.Max(0.1 * Math.Abs(position(most)), 0.1);
        (From, To) = (position(least) - pad, position(most) + pad);
        Ticks =
        [
            .. ticks
                .Select(tick => (Position: position(tick.Item1), Label: tick.Item2))
                .Where(tick => tick.Position >= From - 1e-9 * pad && tick.Position <= To + 1e-9 * pad),
        ];
    }

    /// <summary>What the axis's label must add for the scale not to mislead.</summary>
    public string Remark { get; private init; } = "";

    public double From { get; }

    public double To { get; }

    public IReadOnlyList<(double Position, string Label)> Ticks { get; }

    /// <summary>A linear axis over the finite values. Counts, such as K, get no tick between them.</summary>
    public static Scale Linear(IEnumerable<double> values, double margin = 0.04)
    {
        double[] all = [.. values];
        (double least, double most) = Range(all);
        bool counts = least > 0 && Array.TrueForAll(all, double.IsInteger);
        IEnumerable<double> ticks = RoundSteps(least, most, 5);
        return new(
            x => x,
            least,
            most,
            Labelled(ticks.Where(tick => !counts || Math.Abs(tick - Math.Round(tick)) < 1e-9)),
            margin
        );
    }

    /// <summary>Logarithmic if the values are positive and span more than a given ratio, or else linear.</summary>
    public static Scale Fitting(IEnumerable<double> values, double ratio)
    {
        double[] all = [.. values];
        (double least, double most) = Range(all);
        if (!(least > 0 && most > ratio * least))
        {
            return Linear(all);
        }

        int first = (int)Math.Floor(Math.Log10(least)),
            decades = (int)Math.Ceiling(Math.Log10(most)) - first;
        double[] multiples = most < 300 * least ? [1, 2, 5] : [1];
        return new(
            x => Math.Log10(Math.Max(x, least / 100)),
            least,
            most,
            Labelled(
                Enumerable
                    .Range(first, decades + 1)
                    .Where(power => power % ((decades / 7) + 1) == 0)
                    .SelectMany(power => multiples.Select(m => m * Math.Pow(10, power)))
            )
        );
    }

    /// <summary>
    /// Linear within about <paramref name="core"/> of 0 and logarithmic beyond, so that any tail fits beside the bulk.
    /// </summary>
    public static Scale HeavyTailed(IEnumerable<double> values, double core)
    {
        (double least, double most) = Range(values);
        double reach = Math.Max(-least, most);
        if (!(core > 0) || reach < 8 * core)
        {
            return Linear([least, most]);
        }

        double Position(double x) => Math.Asinh(x / core);
        double gap = (Position(most) - Position(least)) / 12,
            last = 0;
        List<double> ticks = [0];
        for (double tick = Math.Pow(10, Math.Floor(Math.Log10(core))); tick < 2 * reach; tick *= 10)
        {
            if (Position(tick) - last >= gap)
            {
                ticks.AddRange([-tick, tick]);
                last = Position(tick);
            }
        }

        return new(
            Position,
            least,
            most,
            ticks
                .Order()
                .Select(tick =>
                    (
                        tick,
                        Math.Abs(tick) < 1000
                            ? Label(tick)
                            : $"{Label(Math.Sign(tick))}e{Math.Round(Math.Log10(Math.Abs(tick)))}"
                    )
                )
        )
        {
            Remark = " (asinh scale)",
        };
    }

    /// <summary>Labels at 0, 1, 2 …, each with half a unit on either side. An empty label has no tick.</summary>
    public static Scale Categories(IReadOnlyList<string> labels) =>
        new(
            x => x,
            -0.5,
            labels.Count - 0.5,
            labels.Select((label, i) => ((double)i, label)).Where(tick => tick.label != ""),
            margin: 0
        );

    /// <summary>Estimators' labels from the bottom up, cut to a width that leaves room for the panel.</summary>
    public static Scale Estimators(IEnumerable<string> labels) =>
        Categories([.. labels.Select(label => FigureFont.Fit(label, 11, 205))]);

    /// <summary>Multiples of 1, 2 or 5 times a power of ten that cover a range in about so many steps.</summary>
    public static double[] RoundSteps(double least, double most, int steps)
    {
        double rough = (most - least) / steps,
            power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step =
            power
            * (rough / power) switch
            {
                < 1.5 => 1,
                < 3.2 => 2,
                < 7 => 5,
                _ => 10,
            };
        return rough > 1e-13 * Math.Abs(most)
            ?
            [
                .. Enumerable
                    .Range(0, (int)(Math.Ceiling(most / step) - Math.Floor(least / step)) + 1)
                    .Select(i => (Math.Floor(least / step) + i) * step),
            ]
            : [least];
    }

    public double PositionOf(double value) => Math.Clamp(position(value), From - (To - From), To + (To - From));

    private static (double Least, double Most) Range(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(value => Math.Abs(value) < 1e300).DefaultIfEmpty()];
        return (finite.Min(), finite.Max());
    }

    private static IEnumerable<(double, string)> Labelled(IEnumerable<double> ticks) =>
        ticks.Select(tick => (tick, Label(tick)));

    private static string Label(double tick) => Display.Short(tick, 8).Replace('-', '−');
}
