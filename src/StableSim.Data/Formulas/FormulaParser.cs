using System.Text;
using System.Text.RegularExpressions;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;
using static StableSim.Data.Formulas.Expression;

namespace StableSim.Data.Formulas;

/// <summary>
/// Parses a formula by recursive descent, with R's precedence: ^, then a sign, then :, then * /, then + -.
/// </summary>
internal sealed partial class FormulaParser(string text)
{
    private const int Deepest = 50,
        Longest = 100_000;
    private const char End = '\uFFFF';

    private int at,
        depth;

    private char Next
    {
        get
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
            {
                at++;
            }

            return at == text.Length ? End
                : text[at] == '−' ? '-'
                : text[at];
        }
    }

    public Formula Parse()
    {
        if (text.Length > Longest)
        {
            throw Formula.Error(
                $"the formula has more than {NumberText.Count(Longest)} characters. Use . for all columns."
            );
        }

        if (!text.Contains('~') || Next == '~')
        {
            throw Formula.Error("a formula has the response, a ~ and the terms, such as \"y ~ a + b\".");
        }

        Expression response = Sum();
        Expect('~');
        Expression terms = Sum();
        return Next == End && at == text.Length
            ? new Formula(response, terms)
            : throw Unexpected("an operator such as +");
    }

    private Expression Sum() => Joined("+-", Product);

    private Expression Product() => Joined("*/", Interaction);

    private Expression Interaction() => Joined(":", Unary);

    private Expression Joined(string operators, Func<Expression> operand)
    {
        (List<Expression> operands, var between) = ([operand()], new StringBuilder());
        while (operators.Contains(Next))
        {
            between.Append(Take());
            operands.Add(operand());
        }

        return operands is [Expression only] ? only : new Chain(operands, between.ToString());
    }

    private Expression Unary()
    {
        if (++depth > Deepest)
        {
            throw Error($"the formula is nested more than {Deepest} deep. Simplify it.");
        }

        Expression result = Next is '+' or '-' ? new Signed(Take(), Unary()) : Power();
        depth--;
        return result;
    }

    /// <summary>R also takes ** for ^.</summary>
    private Expression Power()
    {
        Expression basis = Primary();
        int length =
            Next == '^' ? 1
            : text.AsSpan(at).StartsWith("**") ? 2
            : 0;
        at += length;
        return length == 0 ? basis : new Chain([basis, Unary()], "^");
    }

    private Expression Primary()
    {
        if (Next is '(' or '`')
        {
            return Next == '(' ? Argument("") : Backquoted();
        }

        if (Digits().Match(text, at) is { Success: true } digits)
        {
            double value = NumberText.Parse(digits.Groups[1].Value);
            Number number = double.IsFinite(value) ? new(value) : throw Error("the number is too large.");
            at += digits.Length;
            return number;
        }

        string word = Word().Match(text, at).Value;
        if (word == "")
        {
            throw Unexpected("a column's name");
        }

        at += word.Length;
        if (Next != '(')
        {
            return word == "." ? new Rest() : new Name(word);
        }

        return Functions.Names.Contains(word)
            ? Argument(word)
            : throw Formula.Error(
                $"'{word}' is not a function of formulas. {Spelling.Suggest(word, Functions.Names)} "
                    + "A name with parentheses goes in backquotes."
            );
    }

    private Call Argument(string function)
    {
        Take();
        Expression argument = Sum();
        if (Next == ',' && function != "")
        {
            throw Error($"{function} takes one argument here.");
        }

        Expect(')');
        return new Call(function, argument);
    }

    private Name Backquoted()
    {
        Match quoted = Quoted().Match(text, at);
        if (!quoted.Success)
        {
            throw Error("a backquote is not closed, or has no name in it.");
        }

        at += quoted.Length;
        return new Name(quoted.Groups[1].Value.Replace("\\`", "`"));
    }

    private char Take()
    {
        char taken = Next;
        at++;
        return taken;
    }

    private void Expect(char wanted) => _ = Next == wanted ? Take() : throw Unexpected($"'{wanted}'");

    private InputException Unexpected(string wanted) =>
        Next == End
            ? Formula.Error($"the formula ends where {wanted} should follow.")
            : Error(
                $"{wanted} should stand where '{Next}' does. "
                    + "A name with spaces or signs in it goes in backquotes, such as `Adj Close`."
            );

    private InputException Error(string problem) => Formula.Error($"at character {at + 1}, {problem}");

    [GeneratedRegex(@"\G(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)L?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\G[\p{L}._][\p{L}\p{M}\p{Nd}._]*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\G`((?>\\`|[^`])+)`")]
    private static partial Regex Quoted();
}
