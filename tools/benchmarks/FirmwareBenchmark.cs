using NfProj.Common;
using NfProj.Profiles;

namespace NfProj.Benchmarks;

/// <summary>Prints the tables of docs/performance.md.</summary>
internal static class FirmwareBenchmark
{
    /// <param name="report">Takes Markdown.</param>
    /// <param name="board">The one profile to count on, with nothing timed; or null for everything.</param>
    /// <param name="withProfile">Whether to list the worst passes by method.</param>
    public static bool Run(TextWriter report, string? board, bool withProfile)
    {
        if (board is not null)
        {
            var profile = BoardProfile.Load(board);
            return profile.Settings.Flag(Key.ModelledChip)
                ? throw new BadInputException($"{profile.Name} has a model for its chip, which would be counted too")
                : CostReport.Write(report, [profile], withProfile);
        }

        BoardProfile[] profiles = [.. Scenes.Profiles];
        bool costsAreMet = CostReport.Write(report, profiles, withProfile);
        TimingReport.WriteComparison(report);
        return TimingReport.WriteEmulatorSpeed(report, profiles) && costsAreMet;
    }
}
