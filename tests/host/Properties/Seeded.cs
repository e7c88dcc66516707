using CsCheck;

namespace NfProj.Tests.Properties;

internal static class Seeded
{
    /// <summary>Checks the same cases in every run. CsCheck's own seed fixes only the first of them.</summary>
    public static void ForEach<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(stream: 1, seed: 6);
        for (int run = 0; run < count; run++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
