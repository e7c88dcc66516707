namespace NfProj.Rules;

/// <summary>After PROJ_ON rises, nothing is written until the chip has answered as the profile's chip.</summary>
internal sealed class IdentifyFirst(Scene scene) : Rule("identify-first", scene)
{
    private bool _awaited;

    public override string? Obstacle => NeedsSpi ?? Needs(Wire.ProjOn);

    public override void Edge(Wire wire, bool high) => _awaited = wire == Wire.ProjOn ? high : _awaited;

    public override void Transferred(long startNs, in BusAccess access, bool intact)
    {
        _awaited &= !access.Identified;
        if (_awaited && intact && access.Written is { } register)
        {
            Report(startNs, $"register 0x{register:X2} is written before the chip has been identified");
        }
    }
}
