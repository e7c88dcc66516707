using System.Text;

namespace NfProj.Common;

/// <summary>One line of a user's file, without its ending. The first is number 1.</summary>
internal readonly record struct TextLine(long Number, string Text);

/// <summary>
/// The one place that decodes users' text. Whatever saved the file, callers see lines that end in "\n" and
/// spaces that are spaces. Every refusal is a <see cref="BadInputException"/> that names the file.
/// </summary>
internal static class TextFile
{
    /// <summary>The most that is read whole: a script or a profile. Streamed files have no limit.</summary>
    public const int MaxCharacters = 16 * 1024 * 1024;

    public const int MaxLineCharacters = 64 * 1024;

    /// <summary>Opens any file for reading, even one that a spreadsheet or an analyser still has open.</summary>
    public static FileStream OpenBytes(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = e switch
            {
                ArgumentException => "not a file name",
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                UnauthorizedAccessException => "no permission to read it",
                _ => e.Message,
            };
            throw new BadInputException($"{(path.Length > 0 ? path : "''")}: {cause}", e);
        }
    }

    public static TextReader Open(string path) => Open(OpenBytes(path));

    /// <summary>Reads nothing until asked, and never waits for more than it needs, so a pipe can feed it.</summary>
    public static TextReader Open(Stream bytes) => new PlainTextReader(bytes);

    /// <summary>
    /// For parsers that work on bytes: the file with no byte-order mark, and with ASCII characters as single bytes.
    /// Line endings and no-break spaces are left as they are.
    /// </summary>
    public static Stream AsAsciiCompatible(Stream seekable)
    {
        long start = seekable.Position;
        Span<byte> head = stackalloc byte[TextEncoding.SniffBytes];
        int count = seekable.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        (Encoding encoding, int markBytes) = TextEncoding.Detect(head[..count]);
        seekable.Position = start + markBytes;
        return encoding is UTF8Encoding
            ? seekable
            : Encoding.CreateTranscodingStream(seekable, encoding, Encoding.UTF8);
    }

    public static string ReadAll(string path, int maxCharacters = MaxCharacters)
    {
        using TextReader reader = Open(path);
        return string.Concat(Lines(reader, path, maxCharacters).Select(line => line.Text + "\n"));
    }

    /// <summary>Streams the lines of <paramref name="reader"/>; <paramref name="name"/> is for messages.</summary>
    public static IEnumerable<TextLine> Lines(TextReader reader, string name, long maxCharacters = long.MaxValue)
    {
        var line = new StringBuilder();
        long number = 1;
        long total = 0;
        for (int c = reader.Read(); c >= 0; c = reader.Read())
        {
            if (++total > maxCharacters)
            {
                throw new BadInputException($"{name}: longer than the limit of {maxCharacters / 1024} KB");
            }

            if (c == '\n')
            {
                yield return Take(line, number++);
            }
            else if (c == '\0')
            {
                throw new BadInputException($"{name}:{number}: a zero byte; the file is damaged or is not plain text");
            }
            else if (line.Append((char)c).Length > MaxLineCharacters)
            {
                throw new BadInputException($"{name}:{number}: the line is over {MaxLineCharacters} characters long");
            }
        }

        if (line.Length > 0)
        {
            yield return Take(line, number);
        }
    }

    private static TextLine Take(StringBuilder line, long number)
    {
        string text = line.ToString().TrimEnd('\r');
        line.Clear();
        return new TextLine(number, text);
    }
}
