using NUnit.Framework.Constraints;

namespace StableSim.Testing;

internal static class Tolerance
{
    /// <summary>Equal to a value within a share of its size.</summary>
    public static Constraint Near(double expected, double relative) =>
        Is.EqualTo(expected).Within(relative * Math.Abs(expected));
}
