using System.CommandLine;
using System.CommandLine.Parsing;
using StableSim.Estimation.Options;

namespace StableSim.Cli;

/// <summary>Words mistakes on the command line, with the nearest valid spelling.</summary>
internal static class UsageErrors
{
    /// <summary>What is wrong; null if nothing is.</summary>
    public static string? Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $"See '{Invocation(command)} --help'.";

        // The parser takes a misspelt option for an argument wherever one would fit.
        string? stray = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value is ['-', '-', _, ..])
            ?.Value.Split('=')[0];
        if (stray is not null)
        {
            return $"unknown option '{stray}'. "
                + $"{Spelling.Suggest(stray, [.. command.Options.Select(option => option.Name).Union(["--quiet", "--verbose"])])}";
        }

        return parsed.Errors.Count == 0 ? null
            : command is RootCommand && parsed.UnmatchedTokens is [string word, ..]
                ? $"unknown command '{word}'. "
                    + $"{Spelling.Suggest(word, [.. command.Subcommands.Where(c => !c.Hidden).Select(c => c.Name)])}"
            : $"{parsed.Errors[0].Message} {(parsed.UnmatchedTokens.Count > 0 ? "A value with a space in it needs quotes. " : "")}{help}";
    }

    private static string Invocation(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{Invocation(parent)} {command.Name}" : "stablesim";
}
