using StableSim.Reporting.Figures;

namespace StableSim.Reporting.Paper;

/// <summary>Every comparable MSE that the paper prints, against ours.</summary>
internal static class AgreementFigure
{
    public static Figure Of(IEnumerable<ComparedCell> cells)
    {
        ComparedCell[] mses =
        [
            .. cells.Where(c => c is { Measure: ComparedCell.Mse, Allowed: not null } && (c.Swapped || c.Table == 4)),
        ];
        var scale = Scale.Fitting(mses.SelectMany(c => (double[])[c.Computed, c.Printed]), 6);
        var panel = new Panel("", "Our MSE", scale, "Printed MSE", scale, 340);
        SeriesStyle agrees = SeriesStyle.Points("within chance", 0, joined: false),
            differs = SeriesStyle.Points("differs", 1, joined: false);
        panel.Diagonal();
        panel.Cloud(agrees.Color, mses.Where(c => !c.Differs).Select(c => (c.Computed, c.Printed)));
        panel.Series(differs, mses.Where(c => c.Differs).Select(c => (c.Computed, c.Printed)));
        return new Figure(
            "agreement",
            "The MSEs of Tables 2 to 4, with the bodies of Tables 2 and 3 swapped.",
            [panel],
            [agrees, differs]
        );
    }
}
