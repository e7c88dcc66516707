namespace NfProj.Rules;

/// <summary>While WD2 is armed, frames play and each one's pulse lands inside that watchdog's own window.</summary>
internal sealed class FrameWatchdog(Scene scene, TpsView chip, long openNs, long closeNs)
    : Rule("watchdog-window", scene)
{
    private long _pulsedNs = Time.LongAgo;
    private long _dueNs = Time.Never;

    public override string? Obstacle => NeedsSpi ?? Needs(Wire.Wd2);

    private bool Armed => chip.Wd2Armed && Scene.Powered && !Scene.Trouble.Recovering;

    public override void Held(long sinceNs)
    {
        if (!Armed || Scene.FramesSkipped)
        {
            (_pulsedNs, _dueNs) = (Time.LongAgo, Time.Never);
            return;
        }

        _dueNs = Math.Min(_dueNs, sinceNs + closeNs);
        if (Scene.NowNs > _dueNs)
        {
            ReportLate(sinceNs, Scene.NowNs - _dueNs,
                $"WD2 is armed and has had no pulse for {Time.Describe(closeNs)}");
        }
    }

    public override void Edge(Wire wire, bool high)
    {
        if (wire != Wire.Wd2 || !high || !Armed)
        {
            return;
        }

        if (Scene.NowNs - _pulsedNs < openNs)
        {
            Report($"WD2 is pulsed after {Time.Describe(Scene.NowNs - _pulsedNs)}, "
                + $"and its window opens at {Time.Describe(openNs)}");
        }

        // The first edge after skipped frames may be only the level catching up, so no window is measured from it.
        (_pulsedNs, _dueNs) = (_dueNs == Time.Never ? Time.LongAgo : Scene.NowNs, Scene.NowNs + closeNs);
    }
}
