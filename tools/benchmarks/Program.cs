namespace NfProj.Benchmarks;

internal static class Program
{
    /// <summary>Each prints its figures and returns whether they meet its targets.</summary>
    private static readonly Dictionary<string, Func<TextWriter, bool>> Benchmarks = new()
    {
        ["captures"] = CaptureBenchmark.Run,
    };

    /// <summary>Runs the benchmarks that are named, or all of them.</summary>
    private static int Main(string[] names)
    {
        if (names.FirstOrDefault(name => !Benchmarks.ContainsKey(name)) is string unknown)
        {
            Console.Error.WriteLine($"No benchmark '{unknown}'. There are: {string.Join(", ", Benchmarks.Keys)}");
            return 2;
        }

        bool allMet = true;
        foreach (string name in names.Length > 0 ? names : [.. Benchmarks.Keys])
        {
            Console.WriteLine($"== {name}");
            allMet &= Benchmarks[name](Console.Out);
        }

        return allMet ? 0 : 1;
    }
}
