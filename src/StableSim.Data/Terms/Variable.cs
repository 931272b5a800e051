using StableSim.Data.Formulas;

namespace StableSim.Data.Terms;

/// <summary>A column, or a function of columns, as a model uses it.</summary>
/// <param name="Label">What output calls it.</param>
/// <param name="Expression">How it is computed. For a factor it is the column's name.</param>
/// <param name="IsFactor">Whether its values are levels.</param>
/// <param name="HasNumericLevels">Whether those are numbers, among which a word such as "." is missing.</param>
internal sealed record Variable(string Label, Expression Expression, bool IsFactor, bool HasNumericLevels = false);
