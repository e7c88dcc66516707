using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;

namespace NfProj.Common;

/// <summary>
/// Flattens a profile's TOML into dotted keys, each with its line. It knows nothing of what they mean.
/// </summary>
internal sealed partial class ProfileToml
{
    public const int MaxNesting = 8;

    private readonly string _file;
    private readonly string _text;
    private readonly TomlParser _parser;
    private readonly List<ProfileEntry> _entries = [];
    private int _line = 1;

    private ProfileToml(string file, string text)
    {
        _file = file;
        _text = Forgive(text);
        _parser = TomlParser.Create(_text);
    }

    private string Place => $"{_file}:{_line}";

    public static List<ProfileEntry> Read(string file, string text) => new ProfileToml(file, text).ReadDocument();

    /// <summary>TOML refuses True, 0X4C and a word processor's quotes, though each has only one meaning.</summary>
    private static string Forgive(string text)
    {
        text = CasedValue().Replace(text, match => match.Value.ToLowerInvariant());
        return CurlyQuoted().Replace(text, "${key}\"${text}\"");
    }

    [GeneratedRegex(@"^[\w. \t-]+=[ \t]*(true|false|0x[0-9a-f_]+)\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex CasedValue();

    [GeneratedRegex(
        @"^(?<key>[\w. \t-]+=[ \t]*)[\u2018-\u201E](?<text>[^\n""\u2018-\u201E]*)[\u2018-\u201E]",
        RegexOptions.Multiline)]
    private static partial Regex CurlyQuoted();

    [GeneratedRegex(@"^\s*(?<key>[\w.-]+)\s*=\s*(?<value>[^#]*)")]
    private static partial Regex Assignment();

    private static string Hint(string value) => value switch
    {
        "" => "has no value",
        [>= '0' and <= '9' or '-', ..] when value.Contains(',') =>
            "has a comma; write a decimal point, and no thousands separator",
        [>= '0' and <= '9' or '-', ..] => "is not a number that TOML can read; write digits alone, with no unit",
        _ when char.IsLetter(value[0]) => "needs quotes around its text, unless it is true or false",
        _ => "",
    };

    private List<ProfileEntry> ReadDocument()
    {
        try
        {
            while (Next() != TomlParseEventKind.StartTable)
            {
                // The document's own start comes before its root table.
            }

            ReadTable("", depth: 0);
            return _entries;
        }
        catch (TomlException e)
        {
            throw SyntaxError(e);
        }
    }

    private TomlParseEventKind Next() =>
        _parser.MoveNext() ? _parser.Current.Kind : throw new BadInputException($"{Place}: the file ends too soon");

    private void ReadTable(string prefix, int depth)
    {
        if (depth > MaxNesting)
        {
            throw new BadInputException($"{Place}: tables are nested more than {MaxNesting} deep");
        }

        while (Next() == TomlParseEventKind.PropertyName)
        {
            _line = (_parser.Current.Span?.Start.Line ?? 0) + 1;
            string name = prefix + _parser.GetPropertyName().ToLowerInvariant();
            if (Next() == TomlParseEventKind.StartTable)
            {
                ReadTable(name + ".", depth + 1);
            }
            else
            {
                _entries.Add(ReadValue(name));
            }
        }
    }

    private ProfileEntry ReadValue(string name)
    {
        TomlParseEvent value = _parser.Current;
        (ValueKind kind, string text) = value.Kind switch
        {
            TomlParseEventKind.String => (ValueKind.Text, _parser.GetString()),
            TomlParseEventKind.Boolean => (ValueKind.Flag, value.GetBoolean() ? "true" : "false"),
            TomlParseEventKind.Integer when !Written(value).StartsWith("0x", StringComparison.Ordinal) =>
                (ValueKind.Number, value.GetInt64().ToString(CultureInfo.InvariantCulture)),
            TomlParseEventKind.Integer or TomlParseEventKind.Float => (ValueKind.Number, PlainNumber(Written(value))),
            TomlParseEventKind.StartArray => (ValueKind.List, ReadList(name)),
            _ => throw new BadInputException($"{Place}: {SafeText.Quote(name)} is a date or time, which no key takes"),
        };
        return new ProfileEntry(Place, name, kind, text);
    }

    private string Written(TomlParseEvent value) => _text.Substring(value.Span!.Value.Offset, value.Span.Value.Length);

    /// <summary>The digits as written, so that no rounding comes between the file and a limit.</summary>
    private static string PlainNumber(string written)
    {
        string digits = written.Replace("_", "").TrimStart('+');
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : digits;
    }

    private string ReadList(string name)
    {
        var items = new List<string>();
        while (Next() == TomlParseEventKind.String)
        {
            items.Add(_parser.GetString());
        }

        return _parser.Current.Kind == TomlParseEventKind.EndArray
            ? string.Join(' ', items)
            : throw new BadInputException($"{Place}: the list in {SafeText.Quote(name)} may hold only quoted text");
    }

    private BadInputException SyntaxError(TomlException failure)
    {
        string[] lines = _text.TrimEnd('\n').Split('\n');
        _line = Math.Clamp(failure.Line ?? _line, 1, lines.Length);
        string line = lines[_line - 1].Trim();
        Match assignment = Assignment().Match(line);
        string hint = assignment.Success ? Hint(assignment.Groups["value"].Value.Trim()) : "";
        string cause = failure.Diagnostics.FirstOrDefault()?.Message.Trim() ?? failure.Message;
        return new BadInputException(
            $"{Place}: {SafeText.Quote(line)} {(hint.Length > 0 ? hint : $"is not TOML: {SafeText.Quote(cause)}")}",
            failure);
    }
}
