namespace NfProj.Rules;

/// <summary>
/// Takes a trace as it unfolds, from the emulator or from a capture. Times are in nanoseconds, may be negative, and
/// never go back. The first report of a wire is its starting level and no edge.
/// </summary>
internal interface ITraceSink
{
    void PinChanged(long timeNs, Wire wire, bool high);

    void AnalogChanged(long timeNs, Analog signal, double value);

    /// <summary>One chip-select period, reported at its end. The spans are equally long and are not kept.</summary>
    void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso);

    /// <summary>A whole line that the firmware printed: the echo of a command ("> ..."), a reply or an event.</summary>
    void Printed(long timeNs, string line);

    /// <summary>Trouble began or ended. Trouble that is an instant only begins.</summary>
    void Troubled(long timeNs, Trouble trouble, bool active);

    /// <summary>The trace ends here.</summary>
    void Finish(long timeNs);
}
