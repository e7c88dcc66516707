namespace NfProj.Benchmarks;

/// <summary>
/// A run of instructions with one way in and one way out. A call ends a block too, so a list of blocks is exact up to
/// any call in it.
/// </summary>
/// <param name="Method">As Type.Method.</param>
/// <param name="Cost">Its own, and that of the mscorlib method that it calls.</param>
internal sealed record Block(string Method, Cost Cost)
{
    public bool IsEntry { get; init; }

    public bool IsReturn { get; init; }

    /// <summary>The method that it ends by calling, if any.</summary>
    public string? Callee { get; init; }

    public bool CallsDevice { get; init; }
}
