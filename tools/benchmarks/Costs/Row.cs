namespace NfProj.Benchmarks;

/// <summary>A path's samples beside its target. A limit that is null is not part of the target.</summary>
internal sealed record Row(
    string Path,
    IReadOnlyList<Sample> Samples,
    int? MostInstructions = null,
    int? MostAllocations = null,
    int? MostTransfers = null)
{
    /// <summary>The sample with the most instructions.</summary>
    public Sample Longest => Samples.MaxBy(sample => sample.Cost.Instructions)
        ?? throw new InvalidOperationException($"The firmware never took this path: {Path}");

    /// <summary>Each count at its worst, which need not be in the same sample.</summary>
    public Cost Worst => Longest.Cost with
    {
        Allocations = Samples.Max(sample => sample.Cost.Allocations),
        Forced = Samples.Max(sample => sample.Cost.Forced),
        Transfers = Samples.Max(sample => sample.Cost.Transfers),
    };

    public string Target => string.Join(", ", Limits(Worst).Select(limit => $"{limit.Most:N0} {limit.Unit}"));

    public bool IsMet => Allows(Worst);

    public string Verdict => Target == "" ? "" : IsMet ? "met" : "**missed** by " + string.Join(", ", Limits(Worst)
        .Where(limit => limit.Seen > limit.Most)
        .Select(limit => $"{limit.Seen - limit.Most:N0} {limit.Unit}"));

    public bool Allows(Cost cost) => Limits(cost).All(limit => limit.Seen <= limit.Most);

    private IEnumerable<(int Seen, int? Most, string Unit)> Limits(Cost cost) => new[]
    {
        (Seen: cost.Instructions, Most: MostInstructions, Unit: "instr."),
        (Seen: cost.Transfers, Most: MostTransfers, Unit: "SPI"),
        (Seen: cost.Allocations, Most: MostAllocations, Unit: "alloc."),
    }.Where(limit => limit.Most is not null);
}
