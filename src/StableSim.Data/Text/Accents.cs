using System.Runtime.InteropServices;
using System.Text;

namespace StableSim.Data.Text;

/// <summary>Unicode's canonical forms NFC and NFD, in which ü is one character or a u and an accent.</summary>
/// <remarks>
/// The tool runs without the system's Unicode library, and <see cref="string.Normalize()"/> then returns its argument
/// unchanged. So the three steps of the standard (decompose, order the marks, compose) are taken here, for the basic
/// plane, from a table that make-accents.py writes.
/// </remarks>
internal static class Accents
{
    // A Korean syllable is numbered by its leading consonant, its vowel and its optional trailing consonant.
    private const int FirstSyllable = 0xAC00,
        FirstLead = 0x1100,
        FirstVowel = 0x1161,
        NoTrail = 0x11A7,
        Leads = 19,
        Vowels = 21,
        Trails = 28;

    private static readonly Lazy<Tables> Data = new(Load);

    /// <summary>The text with every accent joined to its letter, where Unicode has such a character.</summary>
    public static string Compose(string text)
    {
        // Accents begin at U+0300, and all that comes before is composed already.
        if (!text.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF'))
        {
            return text;
        }

        var composed = new List<char>(text.Length);
        int letter = -1;
        foreach (char next in Decompose(text))
        {
            bool reaches = letter >= 0 && (letter == composed.Count - 1 || ClassOf(composed[^1]) < ClassOf(next));
            if (reaches && Join(composed[letter], next) is char joined)
            {
                composed[letter] = joined;
                continue;
            }

            letter = ClassOf(next) == 0 ? composed.Count : letter;
            composed.Add(next);
        }

        return new string([.. composed]);
    }

    /// <summary>
    /// The text with accents after their letters, in the standard order. Korean syllables stay whole.
    /// </summary>
    public static string Decompose(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var parts = new List<char>(text.Length);
        foreach (char character in text)
        {
            Split(character, parts);
        }

        for (int start = 0, end; start < parts.Count; start = end + 1)
        {
            end = parts.FindIndex(start, part => ClassOf(part) == 0) is >= 0 and int next ? next : parts.Count;
            if (end - start > 1)
            {
                char[] marks = [.. parts[start..end].OrderBy(ClassOf)];
                marks.CopyTo(CollectionsMarshal.AsSpan(parts)[start..]);
            }
        }

        return new string([.. parts]);
    }

    private static void Split(char character, List<char> into)
    {
        if (!Data.Value.Parts.TryGetValue(character, out char[]? parts))
        {
            into.Add(character);
            return;
        }

        Array.ForEach(parts, part => Split(part, into));
    }

    private static int ClassOf(char character) => Data.Value.Classes.GetValueOrDefault(character);

    private static char? Join(char first, char second)
    {
        (int lead, int syllable) = (first - FirstLead, first - FirstSyllable);
        if (lead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
        {
            return (char)(FirstSyllable + (((lead * Vowels) + second - FirstVowel) * Trails));
        }

        if (syllable is >= 0 and < Leads * Vowels * Trails && second - NoTrail is > 0 and < Trails)
        {
            return syllable % Trails == 0 ? (char)(first + second - NoTrail) : null;
        }

        return Data.Value.Pairs.TryGetValue((first, second), out char joined) ? joined : null;
    }

    private static Tables Load()
    {
        var tables = new Tables([], [], []);
        using var reader = new StreamReader(typeof(Accents).Assembly.GetManifestResourceStream("accents.txt")!);
        while (reader.ReadLine()?.Split(' ') is [string code, string relation, .. string[] rest])
        {
            char character = (char)Convert.ToInt32(code, 16);
            char[] values = [.. rest.Select(value => (char)Convert.ToInt32(value, 16))];
            if (relation == "c")
            {
                tables.Classes[character] = values[0];
                continue;
            }

            tables.Parts[character] = values;
            if (relation == "=")
            {
                tables.Pairs[(values[0], values[1])] = character;
            }
        }

        return tables;
    }

    private sealed record Tables(
        Dictionary<char, int> Classes,
        Dictionary<char, char[]> Parts,
        Dictionary<(char, char), char> Pairs
    );
}
