using NfProj.Common;

namespace NfProj.Benchmarks;

/// <summary>What the firmware costs its interpreter, as Markdown for docs/performance.md.</summary>
internal static class FirmwareBenchmark
{
    private const int LeastTimesRealTime = 1000;

    public static bool Run(TextWriter report, bool withProfile)
    {
        BoardProfile[] profiles = [.. Scenes.Profiles];
        Row[] rows = Count(profiles);
        WriteWorst(report, rows);
        WriteByBoard(report, rows, profiles);
        if (withProfile)
        {
            Array.ForEach(rows, row => ProfileListing.Write(report, row));
        }

        return WriteEmulatorSpeed(report, profiles) && rows.All(row => row.IsMet);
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
        static string Most(Row row, BoardProfile profile) =>
            $"{row.Samples.Where(sample => sample.Board == profile.Name).Max(sample => (int?)sample.Cost.Instructions):N0}";

        report.WriteTable(
            ["Instructions", .. profiles.Select(profile => profile.Name)],
            rows.Select(row => profiles.Select(profile => Most(row, profile)).Prepend(row.Path).ToArray()));
    }

    private static bool WriteEmulatorSpeed(TextWriter report, BoardProfile[] profiles)
    {
        (string Board, double Speed)[] speeds =
            [.. profiles.Where(board => !board.UsesGpio()).Select(board => (board.Name, EmulatorSpeed.TimesRealTime(board)))];
        report.WriteTable(
            ["The emulator, lit on `pwm`", "Times real time", $"Target {LeastTimesRealTime:N0}"],
            speeds.Select(run => new[]
            {
                run.Board, $"{run.Speed:N0}", run.Speed >= LeastTimesRealTime ? "met" : "**missed**",
            }));
        return speeds.All(run => run.Speed >= LeastTimesRealTime);
    }
}
