namespace NfProj.Rules;

/// <summary>One safety rule. It is told of each event, and reads all else from the <see cref="Rules.Scene"/>.</summary>
internal abstract class Rule(string name, Scene scene)
{
    /// <summary>Breaches that follow each other this closely are one.</summary>
    private const long EpisodeNs = 100 * Time.Ms;

    private long _breachedNs = Time.LongAgo;

    public string Name => name;

    public Action<Violation>? Broken { get; set; }

    /// <summary>Why this trace cannot show the rule, or null if it can.</summary>
    public abstract string? Obstacle { get; }

    protected Scene Scene => scene;

    protected ChipView Chip => scene.Chip!;

    protected string? NeedsChip => scene.Chip is null ? "the checker has no facts about this chip" : null;

    protected string? NeedsSpi => NeedsChip ?? (scene.Channels.HasSpi ? null : "the trace has no SPI transfers");

    protected string? NeedsLight =>
        scene.ShowsLight ? null : "the trace has neither the LED currents nor SPI with LED_SEL0 and LED_SEL1";

    protected string? NeedsConsole => scene.Channels.HasConsole ? null : "the trace has no console lines";

    /// <summary>The scene has stood as it is from then until now. A state that lasts no time is never seen.</summary>
    public virtual void Held(long sinceNs)
    {
    }

    public virtual void Edge(Wire wire, bool high)
    {
    }

    /// <summary>
    /// A transfer has ended. One that is not intact is not what the firmware sent, or not what it got.
    /// </summary>
    public virtual void Transferred(long startNs, in BusAccess access, bool intact)
    {
    }

    public virtual void Cued(Cue cue)
    {
    }

    public virtual void Troubled(Trouble trouble, bool active)
    {
    }

    public virtual void Finish()
    {
    }

    protected string? Needs(params Wire[] wires) =>
        wires.Where(wire => !scene.Channels.Has(wire)).Select(Channels.Name).ToList() is [_, ..] missing
            ? $"the trace has no {string.Join(" or ", missing)}"
            : null;

    protected void Report(string detail) => Report(scene.NowNs, detail);

    protected void Report(long timeNs, string detail)
    {
        if (timeNs - _breachedNs > EpisodeNs)
        {
            Broken?.Invoke(new Violation(name, timeNs, detail));
        }

        _breachedNs = scene.NowNs;
    }

    /// <summary>Reports a deadline that was missed by <paramref name="lateNs"/>, dated to when it passed.</summary>
    protected void ReportLate(long sinceNs, long lateNs, string detail) =>
        Report(Math.Max(sinceNs, scene.NowNs - lateNs), detail);
}
