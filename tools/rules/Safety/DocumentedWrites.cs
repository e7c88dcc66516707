namespace NfProj.Rules;

/// <summary>Only documented registers and bits are written, and protected ones are locked again.</summary>
internal sealed class DocumentedWrites(Scene scene) : Rule("documented-writes", scene)
{
    /// <summary>Ten times the longest job that needs the lock open, which is programming the EEPROM.</summary>
    private const long UnlockedNs = 500 * Time.Ms;

    private long _lockDueRunNs = Time.Never;

    public override string? Obstacle => NeedsSpi;

    public override void Held(long sinceNs)
    {
        if (Scene.RunNs > _lockDueRunNs && Chip.Unlocked && Scene.Powered && !Scene.MayBeSpoilt)
        {
            string detail = $"the protected registers are still unlocked after {Time.Describe(UnlockedNs)}";
            ReportLate(sinceNs, Scene.RunNs - _lockDueRunNs, detail);
        }
    }

    public override void Transferred(long startNs, in BusAccess access, bool intact)
    {
        _lockDueRunNs = Chip.Unlocked ? Math.Min(_lockDueRunNs, Scene.RunNs + UnlockedNs) : Time.Never;
        if (access.Undocumented is { } problem && intact)
        {
            Report(startNs, problem);
        }

        // A damaged password, or a reset between it and the write, leaves the lock shut without the firmware knowing.
        if (access.WrittenLocked && Scene.Powered && !Scene.Trouble.Recovering)
        {
            Report(startNs, $"register 0x{access.Written:X2} is written while it is locked");
        }
    }
}
