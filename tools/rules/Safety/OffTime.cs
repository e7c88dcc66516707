namespace NfProj.Rules;

/// <summary>PROJ_ON stays low for the chip's whole power-down.</summary>
internal sealed class OffTime(Scene scene) : Rule("off-time", scene)
{
    private long _fellNs = Time.LongAgo;

    public override string? Obstacle => NeedsChip ?? Needs(Wire.ProjOn);

    public override void Edge(Wire wire, bool high)
    {
        if (wire == Wire.ProjOn && !high)
        {
            _fellNs = Scene.NowNs;
        }
        else if (wire == Wire.ProjOn && Scene.NowNs - _fellNs < Chip.PowerDownNs)
        {
            Report($"PROJ_ON rises after {Time.Describe(Scene.NowNs - _fellNs)} low, "
                + $"and the power-down takes {Time.Describe(Chip.PowerDownNs)}");
        }
    }
}
