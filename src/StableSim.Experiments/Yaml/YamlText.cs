using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace StableSim.Experiments.Yaml;

/// <summary>Writes a resolved experiment as YAML, in the layout of the examples.</summary>
internal static class YamlText
{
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
        return text.ToString();
    }

    private static void Emit(Emitter emitter, JsonNode node, int depth)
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
                    emitter.Emit(new Scalar(key));
                    Emit(emitter, value!, depth + 1);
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
                    Emit(emitter, item!, depth + 1);
                }

                emitter.Emit(new SequenceEnd());
                break;
            default:
                string text =
                    node.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : node.ToJsonString();
                ScalarStyle style = text is "~" or "null" ? ScalarStyle.SingleQuoted : ScalarStyle.Any;
                emitter.Emit(
                    new Scalar(
                        AnchorName.Empty,
                        TagName.Empty,
                        text,
                        style,
                        isPlainImplicit: true,
                        isQuotedImplicit: true
                    )
                );
                break;
        }
    }
}
