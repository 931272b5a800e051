using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace StableSim.Experiments.Yaml;

/// <summary>Writes a resolved experiment as YAML, in the layout of the examples.</summary>
internal static class YamlText
{
    /// <summary>The reader takes these for slips of copying, so they are escaped, which needs double quotes.</summary>
    private const string Invisible = "\u00A0\u200B\uFEFF";

    public static string Of(JsonObject experiment)
    {
        using var text = new StringWriter();
        var emitter = new Emitter(
            text,
            EmitterSettings.Default.WithIndentedSequences().WithBestWidth(110).WithNewLine("\n")
        );
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, experiment, depth: 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());

        return Invisible.Aggregate(text.ToString(), (yaml, c) => yaml.Replace($"{c}", $@"\u{(int)c:X4}"));
    }

    private static void Emit(Emitter emitter, JsonNode? node, int depth, bool inArguments = false)
    {
        switch (node)
        {
            case JsonObject map:
                emitter.Emit(
                    new MappingStart(
                        AnchorName.Empty,
                        TagName.Empty,
                        isImplicit: true,
                        depth < 2 ? MappingStyle.Block : MappingStyle.Flow
                    )
                );
                foreach ((string key, JsonNode? value) in map)
                {
                    bool isWord = key is not ("" or "null") && key.All(c => char.IsLetterOrDigit(c) || c is '_' or '.');
                    Emit(emitter, key, inArguments && !isWord ? ScalarStyle.DoubleQuoted : ScalarStyle.Any);
                    Emit(emitter, value, depth + 1, inArguments || (key == Arguments.Key && value is JsonObject));
                }

                emitter.Emit(new MappingEnd());
                break;
            case JsonArray list:
                emitter.Emit(
                    new SequenceStart(
                        AnchorName.Empty,
                        TagName.Empty,
                        isImplicit: true,
                        depth < 2 ? SequenceStyle.Block : SequenceStyle.Flow
                    )
                );
                foreach (JsonNode? item in list)
                {
                    Emit(emitter, item, depth + 1, inArguments);
                }

                emitter.Emit(new SequenceEnd());
                break;
            case JsonValue value when value.GetValueKind() == JsonValueKind.String:
                string text = value.GetValue<string>();
                ScalarStyle style =
                    inArguments || text.Any(Invisible.Contains) ? ScalarStyle.DoubleQuoted
                    : text is "~" or "null" ? ScalarStyle.SingleQuoted
                    : ScalarStyle.Any;
                Emit(emitter, text, style);
                break;
            default:
                Emit(emitter, node?.ToJsonString() ?? "null", ScalarStyle.Any);
                break;
        }
    }

    private static void Emit(Emitter emitter, string text, ScalarStyle style) =>
        emitter.Emit(
            new Scalar(AnchorName.Empty, TagName.Empty, text, style, isPlainImplicit: true, isQuotedImplicit: true)
        );
}
