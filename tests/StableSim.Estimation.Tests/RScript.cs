using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace StableSim.Estimation.Tests;

internal static class RScript
{
    /// <summary>
    /// Runs a script whose lines of output are each a name and numbers; null without R, or if it quits with status 9.
    /// </summary>
    public static Dictionary<string, double[]>? Numbers(string script)
    {
        try
        {
            using Process r = Process.Start(
                new ProcessStartInfo("Rscript", ["-"]) { RedirectStandardInput = true, RedirectStandardOutput = true }
            )!;
            r.StandardInput.WriteLine(script);
            r.StandardInput.Close();
            string output = r.StandardOutput.ReadToEnd();
            r.WaitForExit();
            return r.ExitCode == 9
                ? null
                : output
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .Select(line => line.Split(' '))
                    .ToDictionary(words => words[0], words => words[1..].Select(Number).ToArray());
        }
        catch (Win32Exception)
        {
            return null;
        }

        static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);
    }
}
