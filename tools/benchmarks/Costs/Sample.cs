namespace NfProj.Benchmarks;

/// <summary>One measured run of a path through the firmware.</summary>
/// <param name="Board">The profile's name.</param>
/// <param name="Circumstance">What the board was doing.</param>
/// <param name="Path">The blocks that ran, in order.</param>
internal sealed record Sample(string Board, string Circumstance, IReadOnlyList<Block> Path)
{
    public Cost Cost { get; } = Cost.Of(Path);

    /// <summary>Dearest first. The mscorlib methods stand apart from their callers.</summary>
    public IEnumerable<(string Method, int Calls, int Instructions, int Allocations)> ByMethod() => Path
        .SelectMany(Parts)
        .GroupBy(part => part.Method)
        .Select(parts => (
            Method: parts.Key,
            Calls: parts.Sum(part => part.Calls),
            Instructions: parts.Sum(part => part.Instructions),
            Allocations: parts.Sum(part => part.Allocations)))
        .OrderByDescending(method => method.Instructions);

    private static IEnumerable<(string Method, int Calls, int Instructions, int Allocations)> Parts(Block block)
    {
        Cost cost = block.Cost;
        yield return (block.Method, block.IsEntry ? 1 : 0, cost.Instructions - cost.InLibrary, cost.Allocations);
        if (cost.InLibrary > 0)
        {
            yield return ($"mscorlib {block.Callee}", 1, cost.InLibrary, 0);
        }
    }
}
