namespace NfProj.Devices.Native;

/// <summary>The circuit board around a <see cref="Microcontroller"/>.</summary>
public interface IWiring
{
    /// <summary>The board's file system, or null if it has none.</summary>
    IFlash? Flash { get; }

    /// <summary>A pin's level, or the waveform that a timer plays on it, has changed.</summary>
    void OutputChanged(int pin);

    /// <summary>The level that the board puts on a pin, or null if nothing drives it.</summary>
    bool? Sense(int pin);

    void BeginTransfer(SpiPort port);

    /// <summary>Ends the chip-select period and fills in what came back.</summary>
    void EndTransfer(SpiPort port, ReadOnlySpan<byte> mosi, Span<byte> miso);

    /// <summary>Writes, then reads. False if no device acknowledged.</summary>
    bool TransferI2c(int address, ReadOnlySpan<byte> written, Span<byte> read);

    /// <summary>Text has left the serial port.</summary>
    void SerialSent(string text);
}

public interface IFlash
{
    byte[]? Read(string name);

    /// <summary>A write begins, and freezes the interpreter until <see cref="EndWrite"/>.</summary>
    void BeginWrite();

    /// <summary>Replaces a file with as much of its content as was written.</summary>
    void EndWrite(string name, ReadOnlySpan<byte> content);
}

/// <summary>An opened SPI device. On STM32 the bus has fixed pins, and only the select pin is given.</summary>
public sealed record SpiPort(int ClockHz, int SelectPin, int ClockPin, int MosiPin, int MisoPin)
{
    public long HalfBitNs { get; } = (500_000_000 + ClockHz - 1) / ClockHz;

    /// <summary>The chip-select period: the bits, and half a bit before select rises again.</summary>
    public long DurationNs(int bytes) => ((16L * bytes) + 1) * HalfBitNs;
}
