using NfProj.Common;

namespace NfProj.Benchmarks;

/// <summary>What each path costs the interpreter, beside its target.</summary>
internal static class CostReport
{
    /// <summary>Returns whether every target is met.</summary>
    public static bool Write(TextWriter report, BoardProfile[] profiles, bool withProfile)
    {
        // One board has only one of the engines, and may have only one way to dim.
        Row[] rows = [.. Count(profiles).Where(row => row.Samples.Count > 0 || profiles.Length > 1)];
        WriteWorst(report, rows);
        WriteByBoard(report, rows, profiles);
        if (withProfile)
        {
            Array.ForEach(rows, row => ProfileListing.Write(report, row));
        }

        return rows.All(row => row.IsMet);
    }

    private static Row[] Count(BoardProfile[] profiles)
    {
        static T[] Over<T>(IEnumerable<BoardProfile> boards, Func<BoardProfile, IEnumerable<T>> measure) =>
            [.. boards.AsParallel().AsOrdered().SelectMany(measure)];

        var dims = Over(profiles, Paths.Dimming);
        return
        [
            new("INTZ to dark", Over(profiles, Paths.IntzToDark), 200, MostAllocations: 0, MostTransfers: 2),
            new("Idle pass, ready", Over(profiles, board => Paths.Idle(board, lit: false)), 500, MostAllocations: 0),
            new("Idle pass, lit", Over(profiles, board => Paths.Idle(board, lit: true)), 500, MostAllocations: 0),
            new("Longest pass", Over(profiles, LongestPass.Search), 3000),
            new("`pwm` frames", Over(profiles.Where(board => !board.UsesGpio()), Paths.PwmFrames), 0),
            new("`gpio` edge", Over(profiles.Where(Scenes.UsesGpio), Paths.GpioEdges), 60),
            new("Dimming by current", [.. dims.Where(dim => !dim.ByTime).Select(dim => dim.Change)], 1500),
            new("Dimming by time", [.. dims.Where(dim => dim.ByTime).Select(dim => dim.Change)], 1500),
            new("Whole `dim` command", [.. dims.Select(dim => dim.Command)]),
        ];
    }

    private static void WriteWorst(TextWriter report, Row[] rows) => report.WriteTable(
        ["Path", "Instructions", "In mscorlib", "Allocations", "Forced", "SPI", "Target", "Result", "Worst case"],
        rows.Select(row => new[]
        {
            row.Path, $"{row.Worst.Instructions:N0}", $"{row.Worst.InLibrary:N0}", $"{row.Worst.Allocations}",
            $"{row.Worst.Forced}", $"{row.Worst.Transfers}", row.Target, row.Verdict,
            $"{row.Longest.Board}, {row.Longest.Circumstance}",
        }));

    private static void WriteByBoard(TextWriter report, Row[] rows, BoardProfile[] profiles)
    {
        static string Most(Row row, BoardProfile profile) => row.Samples
            .Where(sample => sample.Board == profile.Name)
            .Max(sample => (int?)sample.Cost.Instructions) is int most ? $"{most:N0}" : "";

        report.WriteTable(
            ["Instructions", .. profiles.Select(profile => profile.Name)],
            rows.Select(row => profiles.Select(profile => Most(row, profile)).Prepend(row.Path).ToArray()));
    }
}
