using System.Globalization;
using System.Text;

namespace NfProj.Common;

/// <summary>
/// Keeps text from a file or a board from steering a terminal. Spectre.Console markup needs its own escaping as well.
/// </summary>
internal static class SafeText
{
    private const int ExcerptCharacters = 60;

    /// <summary>One line, with each control or direction-changing character spelled out, as in <c>\x1B</c>.</summary>
    public static string Line(string text)
    {
        if (!text.Any(IsUnsafe))
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (char c in text)
        {
            safe.Append(!IsUnsafe(c) ? c.ToString() : c <= 0xFF ? $"\\x{(int)c:X2}" : $"\\u{(int)c:X4}");
        }

        return safe.ToString();
    }

    /// <summary>As <see cref="Line"/>, but line feeds stay.</summary>
    public static string Lines(string text) => string.Join('\n', text.Split('\n').Select(Line));

    /// <summary>The start of the text, in quotes, for an error message.</summary>
    public static string Quote(string text) =>
        $"'{Line(text.Length > ExcerptCharacters ? text[..ExcerptCharacters] + "..." : text)}'";

    private static bool IsUnsafe(char c) => c is '\uFFFE' or '\uFFFF' || char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
