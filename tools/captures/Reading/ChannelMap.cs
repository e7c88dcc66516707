using NfProj.Common;
using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Decides which of a file's channels is which signal: first as the user says, then by name.</summary>
internal sealed class ChannelMap
{
    private const int MostNamesListed = 32;

    private readonly IReadOnlyList<SourceChannel> _sources;
    private readonly SortedDictionary<Wire, int> _wires = [];
    private readonly SortedDictionary<Analog, int> _analogs = [];

    public ChannelMap(IReadOnlyList<SourceChannel> sources, IEnumerable<string> entries)
    {
        _sources = sources;
        foreach (string entry in entries)
        {
            Assign(entry);
        }

        HashSet<int> taken = [.. _wires.Values, .. _analogs.Values];
        var free = sources.Where(source => !taken.Contains(source.Index))
            .ToLookup(source => SignalNames.Plain(source.Name));

        int? Find(string signal, ChannelKind kind, Func<string, bool> matches) => Only(
            signal,
            free.Where(named => matches(named.Key)).SelectMany(named => named).Where(s => s.Kind.HasFlag(kind)));

        foreach (Wire wire in Enum.GetValues<Wire>().Where(wire => !_wires.ContainsKey(wire)))
        {
            string signal = Channels.Name(wire);
            if ((Find(signal, ChannelKind.Logic, name => SignalNames.IsOwnName(wire, name))
                ?? Find(signal, ChannelKind.Logic, name => SignalNames.IsUsualName(wire, name))) is int index)
            {
                _wires[wire] = index;
            }
        }

        foreach (Analog analog in Enum.GetValues<Analog>().Where(analog => !_analogs.ContainsKey(analog)))
        {
            string signal = Channels.Name(analog);
            if (Find(signal, ChannelKind.Real, SignalNames.Plain(signal).Equals) is int index)
            {
                _analogs[analog] = index;
            }
        }
    }

    /// <summary>The map of an export whose SPI words are already decoded.</summary>
    public static ChannelMap OfDecodedSpi(bool hasMosi, bool hasMiso)
    {
        string?[] names = ["CLK", "CS", hasMosi ? "MOSI" : null, hasMiso ? "MISO" : null];
        return new ChannelMap([.. names.OfType<string>().Select((name, index) => new SourceChannel(name, index))], []);
    }

    /// <summary>The <see cref="SourceChannel.Index"/> of each wire that was found.</summary>
    public IReadOnlyDictionary<Wire, int> Wires => _wires;

    public IReadOnlyDictionary<Analog, int> Analogs => _analogs;

    public bool HasSpi => Has(Wire.SpiClk) && Has(Wire.SpiCsz) && (Has(Wire.SpiMosi) || Has(Wire.SpiMiso));

    public bool Has(Wire wire) => _wires.ContainsKey(wire);

    /// <summary>The file's channel names, for a message.</summary>
    public string ListSources() => _sources.Count == 0 ? "none" : List(_sources.Select(source => source.Name));

    private static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(MostNamesListed + 1)];
        return string.Join(", ", first.Select((name, at) => at < MostNamesListed ? SafeText.Quote(name) : "..."));
    }

    private static int? Only(string signal, IEnumerable<SourceChannel> candidates)
    {
        SourceChannel[] distinct = [.. candidates.DistinctBy(source => source.Index)];
        return distinct.Length switch
        {
            0 => null,
            1 => distinct[0].Index,
            _ => throw new BadInputException(
                $"{signal} could be any of {List(distinct.Select(source => source.FullName))}; " +
                $"choose one with --map {signal}=CHANNEL"),
        };
    }

    private void Assign(string entry)
    {
        string[] sides = entry.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is not [{ Length: > 0 } signal, { Length: > 0 } channel])
        {
            throw new BadInputException($"--map {SafeText.Quote(entry)} is not SIGNAL=CHANNEL, as in SPI_CLK=D0");
        }

        string plain = SignalNames.Plain(signal);
        foreach (Wire wire in Enum.GetValues<Wire>())
        {
            if (SignalNames.IsOwnName(wire, plain) || SignalNames.IsUsualName(wire, plain))
            {
                _wires[wire] = Named(Channels.Name(wire), channel, ChannelKind.Logic);
                return;
            }
        }

        foreach (Analog analog in Enum.GetValues<Analog>())
        {
            if (plain == SignalNames.Plain(Channels.Name(analog)))
            {
                _analogs[analog] = Named(Channels.Name(analog), channel, ChannelKind.Real);
                return;
            }
        }

        IEnumerable<string> signals =
            Enum.GetValues<Wire>().Select(Channels.Name).Concat(Enum.GetValues<Analog>().Select(Channels.Name));
        throw new BadInputException(
            $"--map names the unknown signal {SafeText.Quote(signal)}; the signals are {string.Join(", ", signals)}");
    }

    private int Named(string signal, string channel, ChannelKind kind)
    {
        string plain = SignalNames.Plain(channel);
        SourceChannel[] fitting = [.. _sources.Where(source => source.Kind.HasFlag(kind))];
        return Only(signal, fitting.Where(source => source.Name == channel || source.FullName == channel))
            ?? Only(signal, fitting.Where(source => SignalNames.Plain(source.Name) == plain))
            ?? throw new BadInputException(
                $"there is no {(kind == ChannelKind.Real ? "analogue" : "logic")} channel {SafeText.Quote(channel)} " +
                $"for {signal}; the channels are {ListSources()}");
    }
}
