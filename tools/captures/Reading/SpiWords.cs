namespace NfProj.Captures;

internal static class SpiWords
{
    /// <summary>Bytes run together ("074C"); words of any other size are set apart ("02A,100").</summary>
    public static string Hex(ReadOnlySpan<byte> bytes, CaptureOptions options)
    {
        string hex = Convert.ToHexString(bytes);
        int digits = (options.WordBits + 3) / 4;
        return options.WordBits == 8
            ? hex
            : string.Join(',', hex.Chunk(options.WordBytes * 2).Select(word => new string(word[^digits..])));
    }
}
