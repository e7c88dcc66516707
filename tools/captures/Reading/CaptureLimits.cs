namespace NfProj.Captures;

/// <summary>Bounds far above real use, which keep a damaged file from costing unbounded time or memory.</summary>
internal static class CaptureLimits
{
    /// <summary>A row of a CSV file, or a run without white space in a VCD file.</summary>
    public const int LineLength = 64 * 1024;

    /// <summary>The declarations of a VCD file, or the metadata of a sigrok file.</summary>
    public const int HeaderBytes = 4 * 1024 * 1024;

    public const int ScopeDepth = 64;

    public const int Channels = 65536;

    /// <summary>The name of a channel, or the path of the scopes around it.</summary>
    public const int NameLength = 1024;

    public const long UnpackedBytes = 64L << 30;

    public const int TransferBytes = 1024 * 1024;

    /// <summary>About 126 years either side of zero, so that the difference of two times still fits a long.</summary>
    public const long TimeNs = 4_000_000_000_000_000_000;
}
