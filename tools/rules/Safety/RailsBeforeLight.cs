namespace NfProj.Rules;

/// <summary>No LED is selected before the rails have had their time to come up.</summary>
internal sealed class RailsBeforeLight(Scene scene) : Rule("rails-before-light", scene)
{
    private long _upNs = Time.LongAgo;

    public override string? Obstacle =>
        NeedsChip ?? Needs(Wire.ProjOn, Wire.LedSel0, Wire.LedSel1) ?? (Chip.RailsStartUnasked ? null : NeedsSpi);

    public override void Held(long sinceNs)
    {
        if (Scene.Selection != 0 && sinceNs < _upNs && Scene.Powered)
        {
            Report(sinceNs, _upNs == Time.Never
                ? "an LED is selected while the rails are off"
                : $"an LED is selected {Time.Describe(_upNs - sinceNs)} before the rails have had their time");
        }
    }

    public override void Edge(Wire wire, bool high)
    {
        if (wire == Wire.ProjOn && high)
        {
            _upNs = Chip.RailsStartUnasked ? Scene.NowNs + Chip.RailsNs : Time.Never;
        }
    }

    public override void Transferred(long startNs, in BusAccess access, bool intact)
    {
        // After a silent reset, or a damaged write, the firmware cannot know yet that the rails went down.
        if (access.RailsStarted && (_upNs > Scene.NowNs || !Scene.Trouble.Recovering))
        {
            _upNs = startNs + Chip.RailsNs;
        }
    }
}
