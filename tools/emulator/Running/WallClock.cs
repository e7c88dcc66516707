using System.Diagnostics;

namespace NfProj.Emulator;

/// <summary>Keeps a board's virtual time moving at the pace of real time.</summary>
internal sealed class WallClock(EmulatedBoard board)
{
    /// <summary>A host that was suspended does not make the board race through all the time that it missed.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(1);

    private long _timestamp = Stopwatch.GetTimestamp();

    /// <summary>Runs the board for the real time that has passed since the last call.</summary>
    public void CatchUp()
    {
        long now = Stopwatch.GetTimestamp();
        TimeSpan passed = Stopwatch.GetElapsedTime(_timestamp, now);
        _timestamp = now;
        board.Wait(passed < LongestStep ? passed : LongestStep);
    }
}
