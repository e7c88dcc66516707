using System.Text;

namespace NfProj.Common;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    public const int SniffBytes = 512;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // Keys, commands and numbers are ASCII in every code page, so taking stray bytes for Windows-1252 can only
    // misspell a comment or a label. Deciding byte by byte also works on a stream.
    private static readonly Encoding Utf8OrCodePage =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new CodePageFallback());

    public static (Encoding Encoding, int MarkBytes) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Utf8OrCodePage, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (DetectUnmarked(head), 0),
    };

    /// <summary>In UTF-16 each ASCII character has a zero byte, always on the same side.</summary>
    private static Encoding DetectUnmarked(ReadOnlySpan<byte> head)
    {
        int littleEndian = 0;
        int bigEndian = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            littleEndian += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
            bigEndian += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
        }

        int more = Math.Max(littleEndian, bigEndian);
        if (more * 16 <= head.Length || Math.Min(littleEndian, bigEndian) * 4 > more)
        {
            return Utf8OrCodePage;
        }

        return littleEndian > bigEndian ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private sealed class CodePageFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new CodePageBuffer();
    }

    private sealed class CodePageBuffer : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = Windows1252.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            bool moved = _next > 0;
            _next -= moved ? 1 : 0;
            return moved;
        }
    }
}
