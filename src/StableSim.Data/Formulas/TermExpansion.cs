using StableSim.Data.Text;
using StableSim.Experiments;
using static StableSim.Data.Formulas.Expression;

namespace StableSim.Data.Formulas;

/// <summary>Works out the terms that the right side of a formula stands for, in R's order.</summary>
/// <remarks>
/// A variable is a column or a function of columns, and a term is a set of variables, which are multiplied. So
/// a + b is a union of terms, a - b a difference, a:b every term of a joined with every term of b, and a*b is
/// a + b + a:b.
/// </remarks>
internal sealed class TermExpansion
{
    /// <summary>Far more than can be fitted, since terms may be taken away again.</summary>
    private const int MostTerms = 100 * DataLimits.Regressors;

    private static readonly EqualityComparer<int[]> SameTerm = EqualityComparer<int[]>.Create(
        (a, b) => a!.SequenceEqual(b!),
        term => term.Aggregate(0, HashCode.Combine)
    );

    private readonly Func<IReadOnlyList<string>> rest;
    private readonly Dictionary<string, int> numbers = [];

    /// <param name="terms">The right side.</param>
    /// <param name="rest">Gives the columns that a point stands for.</param>
    public TermExpansion(Expression terms, Func<IReadOnlyList<string>> rest)
    {
        this.rest = rest;
        Terms = [.. Expand(terms).OrderBy(term => term.Length)];
    }

    /// <summary>In the order in which the formula first has them.</summary>
    public List<Expression> Variables { get; } = [];

    /// <summary>Each as its variables' rising positions. Those of one variable come first, then those of two.</summary>
    public IReadOnlyList<int[]> Terms { get; }

    private static List<int[]> Union(IEnumerable<int[]> left, IEnumerable<int[]> right) =>
        [.. left.Union(right, SameTerm)];

    private static List<int[]> Interact(List<int[]> left, List<int[]> right) =>
        (long)left.Count * right.Count <= MostTerms
            ? Union(left.SelectMany(a => right.Select(b => a.Union(b).Order().ToArray())), [])
            : throw Formula.Error("the formula has more terms than can be fitted. Use fewer interactions.");

    private static bool HasIntercept(Expression terms) =>
        terms switch
        {
            Call { Function: "" } parentheses => HasIntercept(parentheses.Argument),
            Signed signed => HasIntercept(signed.Operand),
            Chain { Operators: not "^" } chain => chain.Operands.Any(HasIntercept),
            _ => terms is Number,
        };

    private static InputException NoIntercept() =>
        Formula.Error(
            "a model without an intercept (- 1 or + 0) cannot be fitted: ranks do not change when the response is "
                + "shifted, so the slopes are always those of a model with one. Remove it."
        );

    private List<int[]> Expand(Expression expression) =>
        expression switch
        {
            Number { Value: 1 } => [],
            Number { Value: 0 } or Signed { Sign: '-', Operand: Number { Value: 1 } } => throw NoIntercept(),
            Number number => throw Formula.Error(
                $"{number.Label} is a number, not a term. For arithmetic use I(), such as I(2 * x); "
                    + $"for a column of that name, write `{number.Label}`."
            ),
            Rest => [.. rest().Select(name => Variable(new Name(name)))],
            Call { Function: "" } parentheses => Expand(parentheses.Argument),
            Signed { Sign: '+' } signed => Expand(signed.Operand),
            Signed signed => throw Formula.Error(
                $"there is nothing to take {signed.Operand.Label} from. For its negative, write I({signed.Label})."
            ),
            Chain { Operators: "^" } power => Power(power),
            Chain chain => Combine(chain),
            _ => [Variable(expression)],
        };

    private List<int[]> Combine(Chain chain)
    {
        List<int[]> terms = Expand(chain.Operands[0]);
        foreach ((char op, Expression operand) in chain.Operators.Zip(chain.Operands.Skip(1)))
        {
            List<int[]> next = Expand(operand);
            if (op != '+' && (HasIntercept(operand) || (op != '-' && HasIntercept(chain.Operands[0]))))
            {
                throw op == '-' ? NoIntercept() : Formula.Error($"1 cannot be part of {chain.Label}. Remove it.");
            }

            terms = op switch
            {
                '+' => Union(terms, next),
                '-' => [.. terms.Except(next, SameTerm)],
                ':' => Interact(terms, next),
                '*' => Union(Union(terms, next), Interact(terms, next)),
                _ => throw Formula.Error(
                    $"/ is not used between terms. For a ratio write I({chain.Label}); for nesting, a + a:b."
                ),
            };
        }

        return terms;
    }

    /// <summary>
    /// (a + b + c)^2 is all terms of up to two variables. R takes x^2 for x, which is never what is meant.
    /// </summary>
    private List<int[]> Power(Chain power)
    {
        List<int[]> basis = Expand(power.Operands[0]),
            terms = basis;
        if (
            basis.Count < 2
            || power.Operands[1] is not Number { Value: >= 2 and var order }
            || !double.IsInteger(order)
        )
        {
            throw Formula.Error(
                $"between terms ^ forms interactions, as in (a + b + c)^2. For a power, write I({power.Label})."
            );
        }

        for (int times = 1; times < Math.Min(order, basis.Count); times++)
        {
            terms = Interact(basis, terms);
        }

        return terms;
    }

    private int[] Variable(Expression expression)
    {
        if (numbers.TryAdd(expression.Label, Variables.Count))
        {
            Variables.Add(expression);
        }

        return [numbers[expression.Label]];
    }
}
