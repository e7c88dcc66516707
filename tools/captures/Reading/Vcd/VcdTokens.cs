using System.Text;
using NfProj.Common;

namespace NfProj.Captures;

/// <summary>Splits a VCD file at white space, through one fixed buffer.</summary>
internal sealed class VcdTokens(Stream stream)
{
    private const byte DosEndOfFile = 0x1A;

    private readonly byte[] _buffer = new byte[4 * CaptureLimits.LineLength];
    private int _next;
    private int _end;
    private long _bytesBeforeBuffer;
    private long _lineFeeds;
    private long _returns;
    private long _tokenLine = 1;

    public long Offset => _bytesBeforeBuffer + _next;

    /// <summary>The next token, valid until the call after it. Empty at the end of the file.</summary>
    public ReadOnlySpan<byte> Next()
    {
        while (true)
        {
            ReadOnlySpan<byte> data = _buffer.AsSpan(0, _end);
            int start = _next;
            for (; start < data.Length && IsSpace(data[start]); start++)
            {
                _lineFeeds += data[start] == '\n' ? 1 : 0;
                _returns += data[start] == '\r' ? 1 : 0;
            }

            int stop = start;
            while (stop < data.Length && !IsSpace(data[stop]))
            {
                stop++;
            }

            if (stop > start)
            {
                // Right for LF, CRLF and CR alike.
                _tokenLine = Math.Max(_lineFeeds, _returns) + 1;
            }

            if (stop - start > CaptureLimits.LineLength)
            {
                throw Error($"the line is longer than the limit of {CaptureLimits.LineLength} characters");
            }

            if (stop < data.Length)
            {
                _next = stop;
                return data[start..stop];
            }

            if (!Refill(start))
            {
                _next = _end;
                return _buffer.AsSpan(0, _end);
            }
        }
    }

    /// <summary>The next token of a section that must go on; empty at the section's $end.</summary>
    public ReadOnlySpan<byte> NextInSection(string section)
    {
        ReadOnlySpan<byte> token = Next();
        return token.IsEmpty ? throw Error($"the file is cut off inside {SafeText.Quote(section)}")
            : Ascii.EqualsIgnoreCase(token, "$end"u8) ? [] : token;
    }

    /// <summary>An error at the last token.</summary>
    public BadInputException Error(string problem) => new($"line {_tokenLine}: {problem}");

    private static bool IsSpace(byte b) => b <= ' ' && b is (byte)' ' or (>= 9 and <= 13) or DosEndOfFile;

    private bool Refill(int keepFrom)
    {
        _buffer.AsSpan(keepFrom.._end).CopyTo(_buffer);
        _bytesBeforeBuffer += keepFrom;
        _end -= keepFrom;
        _next = 0;
        int read = stream.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
