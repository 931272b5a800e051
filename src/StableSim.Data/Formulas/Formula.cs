using StableSim.Experiments;

namespace StableSim.Data.Formulas;

/// <summary>A model in the notation of Wilkinson and Rogers, as R writes it: <c>y ~ a + log(b) + a:g</c>.</summary>
/// <param name="Response">What stands before the tilde.</param>
/// <param name="Terms">What stands after it.</param>
internal sealed record Formula(Expression Response, Expression Terms)
{
    /// <exception cref="InputException">The text is not a formula.</exception>
    public static Formula Parse(string text) => new FormulaParser(text).Parse();

    public static InputException Error(string problem) => InputException.In("--formula", problem);
}
