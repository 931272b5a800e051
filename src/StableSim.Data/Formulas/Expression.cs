using System.Globalization;
using System.Text.RegularExpressions;
using StableSim.Data.Text;

namespace StableSim.Data.Formulas;

/// <summary>
/// A formula, or a part of one, as it was parsed. Its <see cref="Label"/> is the text that R gives it.
/// </summary>
internal abstract partial record Expression
{
    public abstract string Label { get; }

    /// <summary>The names of columns in it, from left to right.</summary>
    public IEnumerable<string> Columns =>
        this switch
        {
            Name name => [name.Text],
            Call call => call.Argument.Columns,
            Signed signed => signed.Operand.Columns,
            Chain chain => chain.Operands.SelectMany(operand => operand.Columns),
            _ => [],
        };

    /// <summary>The same with each column's name replaced.</summary>
    public Expression Rename(Func<string, string> rename) =>
        this switch
        {
            Name name => new Name(rename(name.Text)),
            Call call => call with { Argument = call.Argument.Rename(rename) },
            Signed signed => signed with { Operand = signed.Operand.Rename(rename) },
            Chain chain => chain with { Operands = [.. chain.Operands.Select(operand => operand.Rename(rename))] },
            _ => this,
        };

    [GeneratedRegex(@"^(\p{L}|\.(?![0-9]|$))[\p{L}\p{M}\p{Nd}._]*$")]
    private static partial Regex Syntactic();

    public sealed record Name(string Text) : Expression
    {
        public override string Label => Syntactic().IsMatch(Text) ? Text : $"`{Text.Replace("`", "\\`")}`";
    }

    /// <summary>The point, which stands for all other columns.</summary>
    public sealed record Rest : Expression
    {
        public override string Label => ".";
    }

    public sealed record Number(double Value) : Expression
    {
        /// <summary>R writes a number with an exponent where that is shorter.</summary>
        public override string Label
        {
            get
            {
                string scientific = Value.ToString("0.##############e+00", CultureInfo.InvariantCulture),
                    plain = Value.ToString("0.####################", CultureInfo.InvariantCulture);
                return plain.Length <= scientific.Length && NumberText.Parse(plain) == NumberText.Parse(scientific)
                    ? plain
                    : scientific;
            }
        }
    }

    /// <summary>A function of one argument. Plain parentheses are one with an empty name.</summary>
    public sealed record Call(string Function, Expression Argument) : Expression
    {
        public override string Label => $"{Function}({Argument.Label})";
    }

    public sealed record Signed(char Sign, Expression Operand) : Expression
    {
        public override string Label => Sign + Operand.Label;
    }

    /// <summary>Operands with operators of one precedence between them, taken from left to right.</summary>
    public sealed record Chain(IReadOnlyList<Expression> Operands, string Operators) : Expression
    {
        public override string Label =>
            Operands[0].Label
            + string.Concat(
                Operators.Select((op, i) => (op is '+' or '-' or '*' ? $" {op} " : $"{op}") + Operands[i + 1].Label)
            );
    }
}
