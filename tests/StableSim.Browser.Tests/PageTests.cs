using System.Globalization;
using Microsoft.Playwright;
using StableSim.Experiments;
using StableSim.Reporting;
using static Microsoft.Playwright.Assertions;

namespace StableSim.Browser.Tests;

/// <summary>A simulation's page and the committed comparison with the paper, as a reader meets them.</summary>
public sealed class PageTests : IDisposable
{
    private const int Desktop = 1280,
        Phone = 375,
        Height = 800;

    private const string Markup = "<img src=x onerror=alert(1)> \"lad\"";

    private const string Yaml = $$"""
        name: study
        replications: 200
        model: {n: 40, regressors: 1}
        errors: {alpha: [1.2, 1.6, 2], b: [0, 0.5]}
        estimators: [ls, {use: lad, label: '{{Markup}}'}, one-step wilcoxon, one-step cauchy]
        """;

    private readonly ScratchFolder folder = new();

    /// <summary>Requests for anything but the page, errors in its script, and breaches of its policy.</summary>
    private readonly List<string> incidents = [];
    private IPlaywright? playwright;
    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task Start()
    {
        if (Chromium.Executable is null)
        {
            Assert.Ignore("Skipped: there is no Chromium on the PATH, and STABLESIM_CHROMIUM is not set.");
        }

        Report.Write(Experiment.Parse(Yaml).Run(folder.Root));
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.Launch(playwright);
    }

    [TearDown]
    public async Task NothingLeftThePage()
    {
        await Task.WhenAll(browser!.Contexts.Select(context => context.CloseAsync()));
        string[] seen = [.. incidents];
        incidents.Clear();
        Assert.That(seen, Is.Empty);
    }

    [OneTimeTearDown]
    public Task Stop() => browser?.CloseAsync() ?? Task.CompletedTask;

    public void Dispose()
    {
        playwright?.Dispose();
        folder.Dispose();
    }

    [Test]
    public async Task TheFirstScreenSaysWhatWasFoundAndNothingSticksOut(
        [Values] bool paper,
        [Values(Desktop, Phone)] int width,
        [Values] bool scripts
    )
    {
        IPage page = await Open(width, scripts, paper);
        var finding = (await page.Locator(".finding").BoundingBoxAsync())!;
        var figure = (await page.Locator("figure").First.BoundingBoxAsync())!;
        Assert.That(finding.Y + finding.Height, Is.LessThan(Height / 2));
        Assert.That(figure.Y + figure.Height, Is.LessThan(Height));
        Assert.That(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.EqualTo(width));
        Assert.That(await page.EvaluateAsync<bool>("[...document.images].every(image => image.naturalWidth > 0)"));
        Assert.That(await page.Locator("p, li, figcaption").AllTextContentsAsync(), Is.Unique);
        await Expect(page.Locator("td").First).ToBeVisibleAsync();
        Assert.That(await page.Locator("button, input").CountAsync(), scripts ? Is.Positive : Is.Zero);
    }

    [Test]
    public async Task AColumnSortsByMseAndTakesTheBiasAlong([Values(Desktop, Phone)] int width)
    {
        ILocator table = (await Open(width)).Locator("table").Nth(1);
        async Task<double[]> Mses() =>
            [
                .. from text in await table.Locator("tr:nth-child(2) td:nth-of-type(3)").AllTextContentsAsync()
                select double.Parse(text.Split(' ', '†', '‡')[0], CultureInfo.InvariantCulture),
            ];
        IReadOnlyList<string> before = await table.Locator("tbody").AllTextContentsAsync();
        ILocator button = table.Locator("thead th").Nth(4).GetByRole(AriaRole.Button);
        Assert.That(await Mses(), Has.Length.EqualTo(4).And.Not.Ordered);

        await button.ClickAsync();
        Assert.That(await Mses(), Is.Ordered);
        Assert.That(await table.Locator("tbody").AllTextContentsAsync(), Is.EquivalentTo(before));
        await button.PressAsync("Enter");
        Assert.That(await Mses(), Is.Ordered.Descending);
        await button.ClickAsync();
        Assert.That(await table.Locator("tbody").AllTextContentsAsync(), Is.EqualTo(before));
    }

    [Test]
    public async Task AnEstimatorIsHiddenInEveryTable([Values(Desktop, Phone)] int width)
    {
        IPage page = await Open(width);
        ILocator box = page.GetByRole(AriaRole.Checkbox, new() { Name = Markup }),
            shown = page.Locator("tbody:visible");
        await Expect(shown).ToHaveCountAsync(8);
        await box.UncheckAsync();
        await Expect(shown).ToHaveCountAsync(6);
        Assert.That(await shown.AllTextContentsAsync(), Has.None.Contains(Markup));
        await box.CheckAsync();
        await Expect(shown).ToHaveCountAsync(8);
    }

    private async Task<IPage> Open(int width, bool scripts = true, bool paper = false)
    {
        IPage page = await browser!.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = Height },
                JavaScriptEnabled = scripts,
                Offline = true,
            }
        );
        string path = paper ? Repository.PathTo("results", "report.html") : folder.PathTo("study", "report.html");
        page.Request += (_, request) =>
            incidents.AddRange(
                request.IsNavigationRequest || request.Url.StartsWith("data:", StringComparison.Ordinal)
                    ? []
                    : [request.Url]
            );
        page.PageError += (_, error) => incidents.Add(error);
        page.Console += (_, message) => incidents.Add(message.Text);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return page;
    }
}
