using StableSim.Estimation;
using StableSim.Estimation.Options;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads declared settings from a map, where a numeric one may have several values.</summary>
internal static class Sweeps
{
    /// <summary>
    /// Every combination of the values given, the last setting varying fastest. One with no default must be given.
    /// </summary>
    public static SettingValues[] Cross(
        Section section,
        IEnumerable<Setting> settings,
        int already = 0,
        int limit = Limits.Scenarios
    )
    {
        SettingValues[] points = [SettingValues.None];
        foreach (Setting setting in settings.Where(s => section[s.Name] is not null || s.Default is null))
        {
            Node node = section.Required(setting.Name, "1.5");
            SettingValue[] axis = setting.Choices is null
                ? [.. Numbers.Many(node, setting)]
                : [Section.Value(node, setting)];
            Numbers.CheckCount(section.Node, already + ((double)points.Length * axis.Length), "combinations", limit);
            points = [.. points.SelectMany(point => axis.Select(value => point.With(setting, value)))];
        }

        return points;
    }
}
