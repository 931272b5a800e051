using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Data.Text;

namespace StableSim.Experiments.Interpreters;

/// <summary>The messages between the tool and driver.R or driver.py.</summary>
/// <remarks>
/// Every number is a double in the machine's byte order, and a text is its length and its UTF-8. The requests are:
/// <code>
/// 1  folder, file, seed                             runs the user's file
/// 2  function, arguments                            names the next function, counting from 0
/// 3  function's number, whether standard errors are wanted, n, K, calls, designs (1, or one for each call),
///    the seeds, the designs by columns, the responses
/// </code>
/// The first two get one reply, and the third one for each call as soon as it returns, which shows what call a crash or
/// a hang belongs to. A reply is an <see cref="Outcome"/> and three lengths. For an estimate they count the slopes,
/// standard errors and intercepts that follow, with -1 for none given. Otherwise the first is that of a text.
/// </remarks>
internal static class Wire
{
    private enum Request
    {
        Load = 1,
        Bind,
        Fit,
    }

    /// <summary>
    /// What precedes each value of the arguments. Whole numbers go as text, since Python's have no limit.
    /// </summary>
    private enum Tag
    {
        Null = 1,
        Boolean,
        Whole,
        Number,
        Text,
        List,
        Map,
    }

    public static void Load(Stream to, string folder, string file, int seed)
    {
        Numbers(to, (int)Request.Load);
        Text(to, folder);
        Text(to, file);
        Numbers(to, seed);
    }

    public static void Bind(Stream to, string function, byte[] arguments)
    {
        Numbers(to, (int)Request.Bind);
        Text(to, function);
        to.Write(arguments);
    }

    /// <summary>Asks for the calls from one on.</summary>
    public static void Fit(Stream to, int function, bool withErrors, Calls calls, int first)
    {
        int count = calls.Count - first,
            designs = calls.SharesDesign ? 1 : count;
        Numbers(to, (int)Request.Fit, function, withErrors ? 1 : 0, calls.Rows, calls.Regressors, count, designs);
        Numbers(to, calls.Seeds(first));
        Numbers(to, calls.Designs(first));
        Numbers(to, calls.Responses(first));
    }

    public static byte[] Encode(JsonObject arguments)
    {
        using var bytes = new MemoryStream();
        Value(bytes, arguments);
        return bytes.ToArray();
    }

    /// <exception cref="IOException">The interpreter has gone.</exception>
    public static Answer Receive(Stream from)
    {
        Span<double> head = stackalloc double[4];
        from.ReadExactly(MemoryMarshal.AsBytes(head));
        var outcome = (Outcome)head[0];
        if (outcome is Outcome.Converged or Outcome.Unconverged)
        {
            return new(outcome)
            {
                Slopes = Read(head[1]) ?? [],
                StandardErrors = Read(head[2]),
                Intercept = Read(head[3]),
            };
        }

        byte[] text = new byte[(int)head[1]];
        from.ReadExactly(text);
        return new(outcome, Encoding.UTF8.GetString(text).Trim());

        double[]? Read(double count)
        {
            double[]? values = count < 0 ? null : new double[(int)count];
            from.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }
    }

    private static void Numbers(Stream to, params ReadOnlySpan<double> values) =>
        to.Write(MemoryMarshal.AsBytes(values));

    private static void Text(Stream to, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Numbers(to, bytes.Length);
        to.Write(bytes);
    }

    private static void Value(Stream to, JsonNode? value)
    {
        switch (value?.GetValueKind())
        {
            case JsonValueKind.Object:
                Numbers(to, (int)Tag.Map, value.AsObject().Count);
                foreach ((string key, JsonNode? item) in value.AsObject())
                {
                    Text(to, key);
                    Value(to, item);
                }

                break;
            case JsonValueKind.Array:
                Numbers(to, (int)Tag.List, value.AsArray().Count);
                foreach (JsonNode? item in value.AsArray())
                {
                    Value(to, item);
                }

                break;
            case JsonValueKind.String:
                Numbers(to, (int)Tag.Text);
                Text(to, value.GetValue<string>());
                break;
            case JsonValueKind.Number when value.ToJsonString().AsSpan().ContainsAny('.', 'e'):
                Numbers(to, (int)Tag.Number, NumberText.Parse(value.ToJsonString()));
                break;
            case JsonValueKind.Number:
                Numbers(to, (int)Tag.Whole);
                Text(to, value.ToJsonString());
                break;
            case JsonValueKind.True or JsonValueKind.False:
                Numbers(to, (int)Tag.Boolean, value.GetValue<bool>() ? 1 : 0);
                break;
            default:
                Numbers(to, (int)Tag.Null);
                break;
        }
    }
}
