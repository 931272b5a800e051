using CsCheck;

namespace StableSim.Testing;

internal static class Property
{
    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Checks a property on generated cases that are the same in every run.</summary>
    /// <remarks>
    /// CsCheck's own seed fixes only the first case, so each case gets a generator state of its own here.
    /// </remarks>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        for (uint i = 0; i < cases; i++)
        {
            T value = generator.Generate(new PCG(i, 2011), null, out _);
            try
            {
                check(value);
            }
            catch (Exception)
            {
                TestContext.Out.WriteLine($"Case {i}: {value}");
                throw;
            }
        }
    }
}
