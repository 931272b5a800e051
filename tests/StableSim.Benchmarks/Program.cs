// Measures StableSim beside its peers, and prints the tables of docs/performance.md.
//   SECTION...        the tables to measure; by default all of them
//   --write           puts them into that page, and leaves its other tables as they are
//   --native PATH     the native tool; by default it is published
//   --released PATH   the tool of version 1.0; by default it is built from its commit
//   --study SCRIPT    times another R script for Tables 2-4
using StableSim.Benchmarks;

if (args is [LargeJobs.FitArgument])
{
    LargeJobs.Fit(runs: 1);
    return 0;
}

Dictionary<string, string?> options = new() { ["--native"] = null, ["--released"] = null, ["--study"] = null };
List<string> chosen = [];
for (int i = 0; i < args.Length; i++)
{
    if (options.ContainsKey(args[i]) && i + 1 < args.Length)
    {
        options[args[i]] = Path.GetFullPath(args[++i]);
    }
    else if (args[i] != "--write")
    {
        chosen.Add(args[i]);
    }
}

// The tool should start the Python that has the peers' libraries.
Environment.SetEnvironmentVariable(
    "STABLESIM_PYTHON",
    Environment.GetEnvironmentVariable("STABLESIM_PYTHON") ?? Peers.Python
);

using var tools = new Tools(options["--native"], options["--released"]);
OrderedDictionary<string, Func<IEnumerable<string>>> sections = new()
{
    ["builds"] = () => BuildTables.Builds(tools),
    ["threads"] = () => BuildTables.Threads(tools),
    ["r"] = () => BuildTables.AgainstR(tools, options["--study"]),
    ["kernels"] = () => PeerTables.Kernels(tools),
    ["rivals"] = PeerTables.RobustFits,
    ["likelihood"] = () => PeerTables.Likelihood(tools),
    ["interpreters"] = () => InterpreterCosts.Table(tools.Native),
    ["sizes"] = GrowthTables.Sizes,
    ["settings"] = GrowthTables.Settings,
    ["inference"] = () => GrowthTables.Inference(tools),
    ["files"] = () => GrowthTables.Files(tools),
};
if (chosen.Find(name => !sections.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"'{unknown}' is no section. Choose from: {string.Join(", ", sections.Keys)}.");
    return 2;
}

// Each table is written as soon as it is measured, so that a missing peer loses no other.
foreach (string name in chosen.Count > 0 ? chosen : [.. sections.Keys])
{
    Console.Error.WriteLine($"Measuring {name} …");
    string[] lines = [.. sections[name]()];
    Console.WriteLine($"{string.Join('\n', lines)}\n");
    if (args.Contains("--write"))
    {
        Page.Replace(name, lines);
        Page.Replace("machine", [Page.Machine]);
    }
}

return 0;
