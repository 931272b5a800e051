using StableSim.Data.Text;
using static StableSim.Data.Formulas.Expression;

namespace StableSim.Data.Formulas;

/// <summary>Computes a variable such as <c>log(x + 1)</c> for every row.</summary>
/// <param name="rows">How many rows there are.</param>
/// <param name="column">Gives a column's values.</param>
/// <param name="error">Makes the error for a row, from what is wrong in it.</param>
internal sealed class Arithmetic(int rows, Func<string, double[]> column, Func<int, string, Exception> error)
{
    public double[] Of(Expression expression) =>
        expression switch
        {
            Name name => column(name.Text),
            Number number => [.. Enumerable.Repeat(number.Value, rows)],
            Signed signed => [.. Of(signed.Operand).Select(value => signed.Sign == '-' ? -value : value)],
            Call { Function: "" } parentheses => Of(parentheses.Argument),
            Call call when !Functions.IsFactor(call.Function) => Apply(call),
            Chain chain when !chain.Operators.Contains(':') => Combine(chain),
            _ => throw Formula.Error(
                $"{expression.Label} is not a number, so it cannot stand in a function or be the response."
            ),
        };

    private double[] Apply(Call call)
    {
        double[] arguments = Of(call.Argument),
            values = [.. arguments.Select(Functions.Numeric[call.Function])];
        return Finite(values, call, row => $"{call.Argument.Label} is {NumberText.Exact(arguments[row])}");
    }

    private double[] Combine(Chain chain)
    {
        double[] values = Of(chain.Operands[0]);
        foreach ((char op, Expression operand) in chain.Operators.Zip(chain.Operands.Skip(1)))
        {
            (double[] left, double[] right) = (values, Of(operand));
            Func<double, double, double> apply = op switch
            {
                '+' => (a, b) => a + b,
                '-' => (a, b) => a - b,
                '*' => (a, b) => a * b,
                '/' => (a, b) => a / b,
                _ => Math.Pow,
            };
            values = Finite(
                [.. left.Zip(right, apply)],
                chain,
                row => $"it comes to {NumberText.Exact(left[row])} {op} {NumberText.Exact(right[row])}"
            );
        }

        return values;
    }

    private double[] Finite(double[] values, Expression expression, Func<int, string> cause)
    {
        int row = Array.FindIndex(values, value => !double.IsFinite(value));
        if (row < 0)
        {
            return values;
        }

        int others = values.Count(value => !double.IsFinite(value)) - 1;
        throw error(
            row,
            $"{expression.Label} has no finite value, because {cause(row)}"
                + (others > 0 ? $" (nor has it in {NumberText.Count(others, "more row")})" : "")
                + ". Correct the row, leave its cell empty to drop it, or change the formula."
        );
    }
}
