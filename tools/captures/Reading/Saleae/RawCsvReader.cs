using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Saleae's raw data export: a time and a column for each channel, in one row for each change.</summary>
internal sealed class RawCsvReader : ICaptureReader
{
    private readonly Stream _stream;
    private readonly CaptureOptions _options;
    private readonly int _timeColumn;

    public RawCsvReader(Stream stream, CsvRows header, CaptureOptions options)
    {
        _stream = stream;
        _options = options;
        _timeColumn = header.Require("Time [s]");
        SourceChannel[] channels =
        [
            .. header.Columns
                .Select((name, column) => new SourceChannel(name, column, ChannelKind.Logic | ChannelKind.Real))
                .Where(channel => channel.Index != _timeColumn && channel.Name.Length > 0),
        ];
        Map = new ChannelMap(channels, options.Map);
    }

    public ChannelMap Map { get; }

    public long Read(ITraceSink sink, TransferBuilder transfers)
    {
        using var rows = new CsvRows(_stream);
        var times = new CsvTimes(rows, _timeColumn);
        var sampler = new LogicSampler(Map, _options, sink, transfers);
        KeyValuePair<Wire, int>[] wires = [.. Map.Wires];
        KeyValuePair<Analog, int>[] analogs = [.. Map.Analogs];
        uint known = wires.Aggregate(0u, (all, wire) => all | LogicSampler.Bit(wire.Key));
        while (rows.Next())
        {
            long timeNs = times.ReadNs();
            uint levels = 0;
            foreach ((Wire wire, int column) in wires)
            {
                levels |= IsHigh(rows, column) ? LogicSampler.Bit(wire) : 0;
            }

            sampler.Sample(timeNs, levels, known);
            foreach ((Analog signal, int column) in analogs)
            {
                sink.AnalogChanged(timeNs, signal, CsvTimes.TryParseNumber(rows[column], out decimal value)
                    ? (double)value
                    : throw rows.BadField(column, "a number"));
            }
        }

        return times.LastNs ?? throw rows.Error("no rows follow the header; the file is cut off");
    }

    private static bool IsHigh(CsvRows rows, int column) => rows[column] switch
    {
        "0" => false,
        "1" => true,
        var text when CsvTimes.TryParseNumber(text, out decimal level) && level is 0 or 1 => level == 1,
        _ => throw rows.BadField(column, "0 or 1"),
    };
}
