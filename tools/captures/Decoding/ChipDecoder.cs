namespace NfProj.Captures;

/// <summary>Gives meaning to a chip's bus traffic, and follows what its registers hold.</summary>
internal abstract class ChipDecoder
{
    /// <summary>The level of PROJ_ON, if it was captured.</summary>
    public bool? IsPowered { get; set; }

    /// <summary>Whether the chip's settings let current flow. Settings that were never seen are taken to.</summary>
    public virtual bool AllowsLight => true;

    /// <summary>Lists a transfer's accesses, and returns false if it is no frame of this chip.</summary>
    /// <param name="mosi">The bytes sent.</param>
    /// <param name="miso">The bytes received; empty if they were not captured.</param>
    /// <param name="accesses">Takes the accesses.</param>
    public abstract bool Split(ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso, List<Access> accesses);

    /// <summary>Takes note of an access, and returns what it means, as in "write 0x01 ENABLE=0x02 DMD_EN=1".</summary>
    public string Follow(Access access) =>
        $"{(access.IsWrite ? "write" : "read")} 0x{access.Address:X2} {Apply(access)}";

    /// <summary>PROJ_ON has risen, so the chip starts afresh.</summary>
    public abstract void Restart();

    /// <summary>What of an access is worth comparing between boards; null if it only serves the polling.</summary>
    public virtual Access? Essence(Access access) => access;

    /// <summary>The current that a colour is set to, if that is known.</summary>
    public virtual int? CurrentMa(int colour) => null;

    /// <summary>The chip's last state, as lines of key=value pairs.</summary>
    public abstract IEnumerable<string> Summary();

    protected abstract string Apply(Access access);
}
