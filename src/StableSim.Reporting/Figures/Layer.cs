using ScottPlot;

namespace StableSim.Reporting.Figures;

/// <summary>
/// Something of our own that ScottPlot draws inside a panel. The panel sets the limits and the legend itself.
/// </summary>
internal abstract class Layer : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public abstract void Render(RenderPack rp);
}
