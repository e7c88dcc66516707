using System.Collections.ObjectModel;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using NfProj.Common;
using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Streams the logic channels of a sigrok session file: a zip archive of metadata and raw samples.</summary>
internal sealed class SigrokReader : ICaptureReader
{
    private const int SamplesPerBlock = 64 * 1024;

    private readonly CaptureOptions _options;
    private readonly SigrokMetadata _metadata;
    private readonly ZipArchiveEntry[] _chunks;
    private readonly (int Bit, uint Wire)[] _probes;
    private readonly uint _wires;

    public SigrokReader(Stream stream, CaptureOptions options)
    {
        _options = options;
        ReadOnlyCollection<ZipArchiveEntry> entries = ListEntries(stream);
        _metadata = ReadMetadata(entries);
        _chunks = FindChunks(entries, _metadata.SamplesName);
        Map = new ChannelMap(_metadata.Channels, options.Map);
        _probes = [.. Map.Wires.Select(found => (found.Value, LogicSampler.Bit(found.Key)))];
        _wires = _probes.Aggregate(0u, (all, probe) => all | probe.Wire);
    }

    public ChannelMap Map { get; }

    public long Read(ITraceSink sink, TransferBuilder transfers)
    {
        var sampler = new LogicSampler(Map, _options, sink, transfers);
        int size = _metadata.SampleBytes;
        byte[] block = new byte[SamplesPerBlock * size];
        long samples = 0;
        int held = 0;
        foreach (ZipArchiveEntry chunk in _chunks)
        {
            using var entry = new CheckedEntry(chunk);
            for (int read; (read = entry.Read(block.AsSpan(held))) > 0;)
            {
                int whole = (held + read) / size * size;
                ReportChanges(block.AsSpan(0, whole), samples, sampler);
                samples += whole / size;
                held += read - whole;
                block.AsSpan(whole, held).CopyTo(block);
            }
        }

        return held == 0
            ? ToNs(samples)
            : throw new BadInputException($"{SafeText.Quote(_chunks[^1].FullName)} is cut off inside sample {samples}");
    }

    private static ReadOnlyCollection<ZipArchiveEntry> ListEntries(Stream stream)
    {
        try
        {
            // The archive owns nothing but the stream, which the capture closes.
            return new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true).Entries;
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(
                $"the archive's directory, which should end at byte {stream.Length}, is missing or damaged; " +
                "the file is cut off or corrupt", error);
        }
    }

    private static SigrokMetadata ReadMetadata(ReadOnlyCollection<ZipArchiveEntry> entries)
    {
        ZipArchiveEntry metadata = entries.FirstOrDefault(entry => entry.FullName == "metadata")
            ?? throw new BadInputException(
                "this archive is no sigrok session, as it has no metadata; from Saleae Logic, export raw data as CSV");
        if (metadata.Length is < 0 or > CaptureLimits.HeaderBytes)
        {
            throw new BadInputException(
                $"the metadata is longer than the limit of {CaptureLimits.HeaderBytes >> 20} MiB");
        }

        using var entry = new CheckedEntry(metadata);
        byte[] text = new byte[metadata.Length + 1];
        int length = 0;
        for (int read; (read = entry.Read(text.AsSpan(length))) > 0;)
        {
            length += read;
        }

        return new SigrokMetadata(Encoding.UTF8.GetString(text, 0, length));
    }

    private static ZipArchiveEntry[] FindChunks(ReadOnlyCollection<ZipArchiveEntry> entries, string stem)
    {
        var numbered = new SortedDictionary<int, ZipArchiveEntry>();
        foreach (ZipArchiveEntry entry in entries.Where(e => e.FullName.StartsWith(stem, StringComparison.Ordinal)))
        {
            // The first version of the format has one entry, without a number.
            string suffix = entry.FullName == stem ? "-1" : entry.FullName[stem.Length..];
            if (suffix[0] == '-'
                && int.TryParse(suffix[1..], NumberStyles.None, CultureInfo.InvariantCulture, out int n))
            {
                numbered[n] = entry;
            }
        }

        int missing = Enumerable.Range(1, Math.Max(numbered.Count, 1)).FirstOrDefault(n => !numbered.ContainsKey(n));
        if (missing != 0)
        {
            throw new BadInputException($"the samples in {SafeText.Quote($"{stem}-{missing}")} are missing");
        }

        return numbered.Values.Sum(chunk => (double)(ulong)chunk.Length) <= CaptureLimits.UnpackedBytes
            ? [.. numbered.Values]
            : throw new BadInputException(
                $"the samples unpack to more than the limit of {CaptureLimits.UnpackedBytes >> 30} GiB");
    }

    private void ReportChanges(ReadOnlySpan<byte> block, long firstSample, LogicSampler sampler)
    {
        int size = _metadata.SampleBytes;
        for (int at = 0; at < block.Length;)
        {
            uint levels = 0;
            foreach ((int bit, uint wire) in _probes)
            {
                levels |= (block[at + (bit >> 3)] >> (bit & 7) & 1) != 0 ? wire : 0;
            }

            sampler.Sample(ToNs(firstSample + at / size), levels, _wires);

            // Comparing the block with itself, one sample on, skips a run of equal samples at vector speed.
            at += (block[at..].CommonPrefixLength(block[(at + size)..]) / size + 1) * size;
        }
    }

    private long ToNs(long sample)
    {
        Int128 timeNs = (Int128)sample * 1_000_000_000 / _metadata.SampleRateHz;
        return timeNs <= CaptureLimits.TimeNs
            ? (long)timeNs
            : throw new BadInputException($"sample {sample} is past the latest time that can be read");
    }

    /// <summary>Unpacks an entry and verifies its length and checksum, which the zip library leaves undone.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry) : IDisposable
    {
        private readonly Crc32 _crc = new();
        private Stream? _stream;
        private long _length;

        public int Read(Span<byte> buffer)
        {
            try
            {
                int read = (_stream ??= entry.Open()).Read(buffer);
                _crc.Append(buffer[..read]);
                _length += read;
                bool isSound = read > 0
                    ? _length <= entry.Length
                    : _length == entry.Length && _crc.GetCurrentHashAsUInt32() == entry.Crc32;
                return isSound ? read : throw new InvalidDataException("Its length or checksum is wrong.");
            }
            catch (Exception error) when (error is InvalidDataException or NotSupportedException or IOException
                or ArgumentOutOfRangeException)
            {
                throw new BadInputException(
                    $"{SafeText.Quote(entry.FullName)} is corrupt, as found after {_length} bytes. {error.Message}",
                    error);
            }
        }

        public void Dispose() => _stream?.Dispose();
    }
}
