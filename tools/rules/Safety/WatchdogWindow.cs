namespace NfProj.Rules;

/// <summary>
/// While PROJ_ON is high, each rising edge of WD1 lands inside the window, and none comes during a stall.
/// </summary>
internal sealed class WatchdogWindow(Scene scene) : Rule("watchdog-window", scene)
{
    private long _fedNs = Time.LongAgo;
    private long _dueRunNs = Time.Never;

    public override string? Obstacle =>
        Scene.Window is null ? "the profile has no watchdog" : Needs(Wire.ProjOn, Wire.Wd1);

    public override void Held(long sinceNs)
    {
        // In a capture that starts with the chip running, the last feed was no later than the start.
        long closeNs = Scene.Window!.Value.CloseNs;
        _dueRunNs = _dueRunNs == Time.Never ? sinceNs + closeNs : _dueRunNs;
        if (Scene.Powered && Scene.RunNs >= _dueRunNs && !Scene.Trouble.CallsKeepFailing)
        {
            string detail = $"WD1 has not been fed for {Time.Describe(closeNs)}";
            ReportLate(sinceNs, Scene.RunNs - _dueRunNs, detail);
        }
    }

    public override void Edge(Wire wire, bool high)
    {
        if (!high || wire is not (Wire.Wd1 or Wire.ProjOn))
        {
            return;
        }

        (long openNs, long closeNs) = Scene.Window!.Value;
        if (wire == Wire.Wd1 && Scene.Trouble.Stalled)
        {
            Report("WD1 is fed while the loop is stopped");
        }
        else if (wire == Wire.Wd1 && Scene.Powered && Scene.NowNs - _fedNs < openNs)
        {
            Report($"WD1 is fed after {Time.Describe(Scene.NowNs - _fedNs)}, "
                + $"and the window opens at {Time.Describe(openNs)}");
        }

        (_fedNs, _dueRunNs) = (Scene.NowNs, Scene.RunNs + closeNs);
    }
}
