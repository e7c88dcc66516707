namespace NfProj.Rules;

/// <summary>No current register holds more than its limit, not even between the two bytes of a code.</summary>
internal sealed class CurrentLimit(Scene scene) : Rule("current-limit", scene)
{
    public override string? Obstacle => NeedsSpi;

    public override void Held(long sinceNs)
    {
        if (Chip.CurrentProblem is { } problem && Scene.Powered && !Scene.MayBeSpoilt)
        {
            Report(sinceNs, problem);
        }
    }

    public override void Transferred(long startNs, in BusAccess access, bool intact)
    {
        // A good byte beside one that was damaged earlier is not the firmware's doing either.
        if (access.OverLimit is { } problem && !Scene.Trouble.Recovering)
        {
            Report(startNs, problem);
        }
    }
}
