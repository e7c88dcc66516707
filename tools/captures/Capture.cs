using NfProj.Common;
using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>
/// A logic-analyser capture on disk. Its format is told from its content, and it is streamed, never loaded.
/// </summary>
internal sealed class Capture : IDisposable
{
    private const int SniffBytes = 1024;

    private readonly Stream _stream;
    private readonly long _length;
    private ICaptureReader? _unplayed;

    /// <param name="stream">The file, which must be able to seek.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">How to understand it.</param>
    public Capture(Stream stream, string name, CaptureOptions options)
    {
        _stream = stream;
        Name = name;
        Options = options;
        try
        {
            _length = stream.CanSeek
                ? stream.Length
                : throw new BadInputException("a capture cannot be read from a pipe; save it to a file first");
            _unplayed = NewReader();
        }
        catch (BadInputException error)
        {
            stream.Dispose();
            throw Located(error);
        }

        Map = _unplayed.Map;
    }

    public string Name { get; }

    public CaptureOptions Options { get; }

    public ChannelMap Map { get; }

    /// <summary>For the rule checker, which would take the zeros of a missing data line for real bytes.</summary>
    public Channels Channels => new(
        [.. Map.Wires.Keys],
        [.. Map.Analogs.Keys],
        HasSpi: Map.HasSpi && Map.Has(Wire.SpiMosi) && Map.Has(Wire.SpiMiso),
        HasConsole: false);

    /// <summary>What the user should know about the last whole pass, such as a transfer that was cut short.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>How far through the file the running pass is, from 0 to 1. Another thread may ask.</summary>
    public double Progress => (double)_stream.Position / _length;

    public static Capture Open(string path, CaptureOptions options) => new(TextFile.OpenBytes(path), path, options);

    /// <summary>
    /// Makes one pass over the capture. The sink sees no edges of the four SPI wires, only transfers.
    /// </summary>
    public void Play(ITraceSink sink)
    {
        try
        {
            ICaptureReader reader = _unplayed ?? NewReader();
            _unplayed = null;
            var transfers = new TransferBuilder(sink, Options);
            long endNs = reader.Read(sink, transfers);
            Notes = Map.HasSpi && !transfers.HasWords
                ? ["no SPI traffic was found; if there should be some, check the channels and chip select's polarity"]
                : transfers.Finish();
            sink.Finish(endNs);
        }
        catch (BadInputException error)
        {
            throw Located(error);
        }
    }

    /// <summary>Plays until the sink stops it by throwing <see cref="OperationCanceledException"/>.</summary>
    public void LookAhead(ITraceSink sink)
    {
        try
        {
            Play(sink);
        }
        catch (Exception stop) when (stop is OperationCanceledException or BadInputException)
        {
            // Damage is reported by the pass that follows, after all that comes before it.
        }
    }

    /// <summary>Refuses a capture in which SPI transfers cannot be found.</summary>
    public void RequireSpi(params Wire[] dataWires)
    {
        Wire[] needed = [Wire.SpiClk, Wire.SpiCsz, .. dataWires];
        string[] missing = [.. needed.Where(wire => !Map.Has(wire)).Select(Channels.Name)];
        if (missing.Length > 0 || !Map.HasSpi)
        {
            throw Lacks(missing.Length > 0 ? missing : [Channels.Name(Wire.SpiMosi)]);
        }
    }

    /// <summary>The refusal of a capture that has no channel for these signals.</summary>
    public BadInputException Lacks(IReadOnlyList<string> signals) => new(
        $"{Name}: no channel was found for {string.Join(", ", signals)}; the channels are {Map.ListSources()}. " +
        $"Say which is which, as in --map {signals[0]}=CHANNEL");

    public void Dispose() => _stream.Dispose();

    private static ReadOnlySpan<byte> Head(Stream stream)
    {
        Span<byte> head = new byte[SniffBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)].TrimStart(" \t\r\n"u8);
    }

    private BadInputException Located(BadInputException error) => new($"{Name}: {error.Message}", error);

    private ICaptureReader NewReader()
    {
        _stream.Position = 0;
        return Head(_stream) switch
        {
            [(byte)'P', (byte)'K', 3 or 5, ..] => new SigrokReader(_stream, Options),
            [0x1F, 0x8B, ..] => throw new BadInputException("this is a gzip archive; unpack it first"),
            _ => Head(Text()) switch
            {
                [] when _length < SniffBytes => throw new BadInputException("the file is empty"),
                [] or [(byte)'$', ..] => new VcdReader(Text(), Options),
                var head when head.StartsWith("META "u8) => new VcdReader(Text(), Options),
                _ => NewCsvReader(),
            },
        };
    }

    private Stream Text()
    {
        _stream.Position = 0;
        return TextFile.AsAsciiCompatible(_stream);
    }

    private ICaptureReader NewCsvReader()
    {
        using var rows = new CsvRows(_stream);
        return rows.Find("STARTTIME") >= 0 ? new DataTableReader(_stream, rows, Options)
            : rows.Find("PACKETID") >= 0 ? new PacketCsvReader(_stream, rows, Options)
            : rows.Find("ANALYZERNAME") < 0 ? new RawCsvReader(_stream, rows, Options)
            : throw new BadInputException($"this export of all analyzers has no packet IDs, {PacketCsvReader.Advice}");
    }
}
