namespace NfProj.Benchmarks;

internal static class Program
{
    private const string ProfileSwitch = "--profile";

    /// <summary>Each prints its figures, with a profile if asked, and returns whether they meet its targets.</summary>
    private static readonly Dictionary<string, Func<TextWriter, bool, bool>> Benchmarks = new()
    {
        ["captures"] = (report, _) => CaptureBenchmark.Run(report),
        ["firmware"] = FirmwareBenchmark.Run,
    };

    /// <summary>Runs the benchmarks that are named, or all of them.</summary>
    private static int Main(string[] args)
    {
        string[] names = [.. args.Where(argument => argument != ProfileSwitch)];
        if (names.FirstOrDefault(name => !Benchmarks.ContainsKey(name)) is string unknown)
        {
            Console.Error.WriteLine($"No benchmark '{unknown}'. There are: {string.Join(", ", Benchmarks.Keys)}");
            return 2;
        }

        bool allMet = true;
        foreach (string name in names.Length > 0 ? names : [.. Benchmarks.Keys])
        {
            Console.WriteLine($"== {name}");
            allMet &= Benchmarks[name](Console.Out, args.Contains(ProfileSwitch));
        }

        return allMet ? 0 : 1;
    }
}
