using SkiaSharp;
using StableSim.Reporting.Figures;

namespace StableSim.Reporting.Tests;

public class PngTests
{
    /// <summary>Widths that do not fill their last vector, and heights of less than one band and of several.</summary>
    [TestCase(1, 1, 1)]
    [TestCase(7, 5, 1)]
    [TestCase(601, 499, 2)]
    public void SkiaReadsBackWhatWasDrawn(int width, int height, int resolution)
    {
        void Draw(SKCanvas canvas)
        {
            canvas.Clear(SKColors.White);
            using var paint = new SKPaint();
            for (int i = 0; i < height; i++)
            {
                paint.Color = new SKColor((byte)(200 + i), (byte)(7 * i), (byte)(31 + (13 * i)));
                canvas.DrawRect(i % width, i, width, 1, paint);
            }
        }

        using var expected = new SKBitmap(width * resolution, height * resolution, isOpaque: true);
        using var whole = new SKCanvas(expected);
        whole.Scale(resolution);
        Draw(whole);

        using SKBitmap read = SKBitmap.Decode(Png.Of(width, height, resolution, Draw));
        Assert.That(read.Info.Size, Is.EqualTo(expected.Info.Size));
        Assert.That(read.Pixels.AsSpan().SequenceEqual(expected.Pixels));
    }
}
