namespace NfProj.Benchmarks;

/// <summary>The work that the interpreter does.</summary>
/// <param name="Instructions">All IL instructions, those in mscorlib included.</param>
/// <param name="InLibrary">The part of them that is in mscorlib.</param>
/// <param name="Allocations">Those that the firmware could do without.</param>
/// <param name="Forced">Allocations of the structs that device calls take and return.</param>
/// <param name="Transfers">SPI transfers.</param>
internal readonly record struct Cost(
    int Instructions = 0, int InLibrary = 0, int Allocations = 0, int Forced = 0, int Transfers = 0)
{
    public static Cost operator +(Cost a, Cost b) => new(
        a.Instructions + b.Instructions,
        a.InLibrary + b.InLibrary,
        a.Allocations + b.Allocations,
        a.Forced + b.Forced,
        a.Transfers + b.Transfers);

    public static Cost Of(IEnumerable<Block> path) => path.Aggregate(default(Cost), (sum, block) => sum + block.Cost);
}
