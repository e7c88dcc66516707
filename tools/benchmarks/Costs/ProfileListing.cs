namespace NfProj.Benchmarks;

/// <summary>Lists the worst samples of a row by method, to show what to tune.</summary>
internal static class ProfileListing
{
    private const int MostSamples = 25;
    private const int FewestSamples = 3;

    /// <summary>Methods under this part of a sample's instructions are left out, unless they allocate.</summary>
    private const double SmallestShare = 0.015;

    public static void Write(TextWriter report, Row row)
    {
        IEnumerable<Sample> kinds = row.Samples
            .Where(sample => sample.Path.Count > 0)
            .OrderByDescending(sample => sample.Cost.Instructions)
            .DistinctBy(sample => (sample.ByMethod().First().Method, sample.Cost.Allocations > row.MostAllocations))
            .Where((sample, place) => place < FewestSamples || !row.Allows(sample.Cost))
            .Take(MostSamples);
        report.WriteLine($"\n### {row.Path}\n\n```text");
        foreach (Sample sample in kinds)
        {
            report.WriteLine($"{sample.Cost.Instructions} instructions, {sample.Cost.Allocations} allocations: "
                + $"{sample.Board}, {sample.Circumstance}");
            foreach ((string method, int calls, int instructions, int allocations) in sample.ByMethod())
            {
                if (instructions >= SmallestShare * sample.Cost.Instructions
                    || (allocations > 0 && row.MostAllocations is not null))
                {
                    string allocating = allocations > 0 ? $", {allocations} alloc." : "";
                    report.WriteLine($"{instructions,9}  {method} x{calls}{allocating}");
                }
            }
        }

        report.WriteLine("```");
    }
}
