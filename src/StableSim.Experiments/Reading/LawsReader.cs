using System.Text.Json.Nodes;
using StableSim.Data.Terms;
using StableSim.Data.Text;
using StableSim.Distributions;
using StableSim.Estimation.Options;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>errors:</c>. Each entry's settings cross into laws.</summary>
internal sealed class LawsReader(Catalog catalog, UserFiles files)
{
    private readonly List<(int Entry, ValuesFile File)> copied = [];

    /// <summary>Whether laws that can only be sampled are refused.</summary>
    public bool NeedDensity { get; init; }

    public static string[] KeysOf(LawFamily family) =>
        [
            "law",
            .. family.Parameters.Select(p => p.Name),
            .. family.TakesFile ? [ValuesFile.Key, ValuesFile.ColumnKey, .. UserFiles.ReaderKeys] : (string[])[],
        ];

    public LawChoice[] Read(Node node)
    {
        var laws = new List<LawChoice>();
        IReadOnlyList<Node> entries = node.OneOrMore("errors");

        // If one entry shifts its outliers, the others say that theirs are not shifted.
        bool shifts = entries.Any(entry => Section.Peek(entry, LawFamily.OutlierShift.Name) is not null);
        foreach ((int place, Node entry) in entries.Index())
        {
            LawFamily family = FamilyOf(entry);
            var section = new Section(
                entry.Text is null ? entry : entry with { Entries = [] },
                $"the {family.Name} law",
                KeysOf(family)
            );
            ValuesFile? file = family.TakesFile ? ReadFile(section, place) : null;
            foreach (SettingValues given in Sweeps.Cross(section, family.Parameters, laws.Count))
            {
                bool silent = shifts && !given.Has(LawFamily.OutlierShift);
                SettingValues values = silent ? given.With(LawFamily.OutlierShift, 0) : given;
                laws.Add(Checked(new LawChoice(family, values, file), entry));
            }
        }

        return [.. laws.DistinctBy(law => law.Key)];
    }

    /// <summary>What was read, with each file replaced by the copy that the result folder keeps.</summary>
    public JsonNode Resolved(Node node)
    {
        JsonNode resolved = node.ToJson();
        foreach ((int place, ValuesFile file) in copied)
        {
            JsonObject entry = (resolved is JsonArray list ? list[place]! : resolved).AsObject();
            UserFiles.ReaderKeys.ToList().ForEach(key => entry.Remove(key));
            (entry[ValuesFile.Key], entry[ValuesFile.ColumnKey]) = (file.Name, ValuesFile.Column);
        }

        return resolved;
    }

    private LawFamily FamilyOf(Node entry)
    {
        // A law with nothing to set may be a bare word.
        Node? named = entry.Text is null ? Section.Peek(entry, "law") : entry;
        string name = named is null
            ? catalog.Laws[0].Name
            : Section.Choice(named, "law", [.. catalog.Laws.Select(law => law.Name)]);
        return Section.Peek(entry, "beta") is { } beta
            ? throw beta.Error(
                "unknown key 'beta' in an error law. Did you mean 'b'? That is the skewness; "
                    + "'beta' under 'model' is the true slopes."
            )
            : catalog.Laws.First(law => law.Name == name);
    }

    private ValuesFile ReadFile(Section section, int place)
    {
        Node named = section.Required(ValuesFile.Key, "residuals.csv");
        string path = files.PathOf(named, ValuesFile.Key);
        string? column = section[ValuesFile.ColumnKey]?.Word(ValuesFile.ColumnKey);
        DataOptions options = UserFiles.ReaderOptions(section);
        SeriesData series;
        try
        {
            series = SeriesData.Read(path, column, options);
        }
        catch (InputException error)
        {
            throw named.Error($"the errors cannot be read. {DataKey.InYaml(error.Message)}");
        }

        if (series.Values.All(value => value == series.Values[0]))
        {
            throw named.Error($"the values of '{series.Name}' are all equal, so every fit is perfect. Name others.");
        }

        var file = new ValuesFile(series.Values);
        files.Tell(path, series.Notices);
        files.Keep(file.Name, file.Content);
        copied.Add((place, file));
        return file;
    }

    /// <summary>The ranges of built-in families say all. A user's own family is asked.</summary>
    private LawChoice Checked(LawChoice law, Node entry)
    {
        try
        {
            bool own = catalog.OwnLaws.Contains(law.Family);
            return !(own || law.File is not null) || law.Create() is ContinuousLaw || !NeedDensity
                ? law
                : throw entry.Error(
                    $"'{law.Family.Name}' has no density, so it has no efficiencies. "
                        + (own ? "Derive it from ContinuousLaw." : "Use it in a simulation.")
                );
        }
        catch (ArgumentException error)
        {
            throw entry.Error(error.Message);
        }
    }
}
