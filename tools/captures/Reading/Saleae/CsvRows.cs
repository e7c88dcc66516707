using NfProj.Common;
using Sylvan.Data.Csv;

namespace NfProj.Captures;

/// <summary>
/// One pass over a CSV export, however it was saved. Titles, "# " comments and blank rows are skipped.
/// </summary>
internal sealed class CsvRows : IDisposable
{
    private const int MostTitleLines = 50;

    private readonly CsvDataReader _csv;
    private readonly int _titleLines;

    /// <param name="stream">The file. It is read from its start, and left open.</param>
    public CsvRows(Stream stream)
    {
        (_titleLines, char delimiter) = FindHeader(Rewind(stream));
        TextReader text = Rewind(stream);
        for (int line = 0; line < _titleLines; line++)
        {
            text.ReadLine();
        }

        try
        {
            _csv = CsvDataReader.Create(text, new CsvDataReaderOptions
            {
                Delimiter = delimiter,
                CsvStyle = CsvStyle.Lax,

                // By default the library would drop a row that a spreadsheet began with "#DIV/0!" or "####".
                Comment = char.MaxValue,
                BufferSize = CaptureLimits.LineLength,
                MaxBufferSize = CaptureLimits.LineLength,
                OwnsReader = false,
            });
        }
        catch (CsvFormatException error)
        {
            throw Explain(error);
        }

        Columns = [.. Enumerable.Range(0, _csv.FieldCount).Select(column => _csv.GetName(column).Trim().Trim('"'))];
    }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>A field of the current row, trimmed. It is empty if the row or the file has no such column.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column >= 0 && column < _csv.RowFieldCount ? Unquote(_csv.GetFieldSpan(column).Trim()) : [];

    /// <summary>The column of that <see cref="SignalNames.Plain"/> name, or -1.</summary>
    public int Find(string plainName) => Columns.Select(SignalNames.Plain).ToList().IndexOf(plainName);

    public int Require(string name) => Find(SignalNames.Plain(name)) is >= 0 and int column
        ? column
        : throw ErrorAt(0, $"the header has no column '{name}'");

    public bool Next()
    {
        try
        {
            while (_csv.Read())
            {
                int last = this[0].StartsWith("# ") ? -1 : _csv.RowFieldCount - 1;
                while (last >= 0 && this[last].IsEmpty)
                {
                    last--;
                }

                if (last >= Columns.Count)
                {
                    throw Error("there are more fields than columns; a decimal comma needs semicolons between fields");
                }

                if (last >= 0)
                {
                    return true;
                }
            }

            return false;
        }
        catch (CsvFormatException error)
        {
            throw Explain(error);
        }
    }

    /// <summary>An error in the current row.</summary>
    public BadInputException Error(string problem) => ErrorAt(_csv.RowNumber, problem);

    public BadInputException BadField(int column, string expected) => Error(this[column].IsEmpty
        ? $"{SafeText.Quote(Columns[column])} has no value; the file is cut off or corrupt"
        : $"{SafeText.Quote(this[column].ToString())} under {SafeText.Quote(Columns[column])} is not {expected}");

    public void Dispose() => _csv.Dispose();

    // The library leaves the quotes on a field that has a space before it.
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> field) =>
        field is ['"', .. var inner, '"'] ? inner : field;

    private static TextReader Rewind(Stream stream)
    {
        stream.Position = 0;
        return TextFile.Open(stream);
    }

    private static (int TitleLines, char Delimiter) FindHeader(TextReader text)
    {
        char[] head = new char[CaptureLimits.LineLength];
        string[] lines = new string(head, 0, text.ReadBlock(head)).Split('\n', MostTitleLines + 1);
        foreach ((int number, string line) in lines.Take(MostTitleLines).Index())
        {
            char delimiter = ",;\t|".MaxBy(candidate => line.AsSpan().Count(candidate));
            string[] names = [.. line.Split(delimiter).Select(SignalNames.Plain)];
            if (names.Count(name => name.Length > 0) > 1 && names.Any(name => name is "TIMES" or "STARTTIME"))
            {
                return (number, delimiter);
            }
        }

        throw new BadInputException(
            $"line 1: {SafeText.Quote(lines[0])} does not begin a VCD file, a sigrok session (.sr), or a Saleae CSV " +
            "export with a 'Time [s]' or 'start_time' column");
    }

    private BadInputException ErrorAt(int row, string problem) =>
        new($"line {_titleLines + 1L + Math.Max(row, 0)}: {problem}");

    private BadInputException Explain(CsvFormatException error) => ErrorAt(
        error.RowNumber,
        error is CsvRecordTooLargeException
            ? $"the line is longer than the limit of {CaptureLimits.LineLength} characters, or a quote is not closed"
            : "a quote is out of place; the file is cut off or corrupt");
}
