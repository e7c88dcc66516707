using System.Text;

namespace NfProj.Common;

/// <summary>
/// Decodes a stream, and undoes what editors and web pages do to line endings, spaces and minus signs.
/// </summary>
internal sealed class PlainTextReader(Stream source) : TextReader
{
    private const int BufferBytes = 32 * 1024;
    private const int LongestMarkBytes = 4;
    private const char DosEndOfFile = '\u001A';
    private const char ByteOrderMark = '\uFEFF';
    private const char ZeroWidthSpace = '\u200B';
    private const char MinusSign = '\u2212';

    private readonly byte[] _bytes = new byte[BufferBytes];
    private readonly char[] _chars = new char[BufferBytes + LongestMarkBytes];
    private Decoder? _decoder;
    private int _next;
    private int _count;
    private bool _afterReturn;
    private bool _ended;

    public override int Peek() => Fill() ? _chars[_next] : -1;

    public override int Read() => Fill() ? _chars[_next++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Fill() ? Math.Min(buffer.Length, _count - _next) : 0;
        _chars.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private bool Fill()
    {
        while (_next == _count && !_ended)
        {
            ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, source.Read(_bytes));
            _ended = bytes.IsEmpty;
            if (_decoder is null)
            {
                bytes = StartDecoding(bytes.Length);
            }

            _count = Normalise(_chars.AsSpan(0, _decoder!.GetChars(bytes, _chars, flush: _ended)));
            _next = 0;
        }

        return _next < _count;
    }

    private ReadOnlySpan<byte> StartDecoding(int count)
    {
        // A pipe can split a byte-order mark or a UTF-16 character; a whole short line is not worth waiting on.
        if (count is > 0 and < LongestMarkBytes && _bytes[count - 1] is not ((byte)'\n' or (byte)'\r'))
        {
            count += source.Read(_bytes.AsSpan(count));
        }

        (Encoding encoding, int markBytes) =
            TextEncoding.Detect(_bytes.AsSpan(0, Math.Min(count, TextEncoding.SniffBytes)));
        _decoder = encoding.GetDecoder();
        return _bytes.AsSpan(markBytes..count);
    }

    private int Normalise(Span<char> text)
    {
        int kept = 0;
        foreach (char c in text)
        {
            bool endsPair = _afterReturn && c == '\n';
            _afterReturn = c == '\r';
            if (!endsPair && c is not (DosEndOfFile or ByteOrderMark or ZeroWidthSpace))
            {
                text[kept++] = c switch
                {
                    '\r' => '\n',
                    < '\u00A0' => c,
                    MinusSign => '-',
                    _ => char.IsWhiteSpace(c) ? ' ' : c,
                };
            }
        }

        return kept;
    }
}
