namespace NfProj.Rules;

/// <summary>Spans of trace time, in nanoseconds.</summary>
internal static class Time
{
    public const long Us = 1_000;
    public const long Ms = 1_000_000;
    public const long Second = 1_000_000_000;

    /// <summary>Before any trace began. Both ends leave room for arithmetic.</summary>
    public const long LongAgo = long.MinValue / 4;

    public const long Never = long.MaxValue / 2;

    public static string Describe(long ns) => FormattableString.Invariant($"{(double)ns / Ms:0.###} ms");
}
