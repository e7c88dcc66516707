using NfProj.Common;
using Spectre.Console;

namespace NfProj.Cli.Terminal;

/// <summary>Tables without borders, which read as well in a file or through grep as on a terminal.</summary>
internal static class PlainTable
{
    public static Table Create(params string[] headings)
    {
        Table table = new Table().NoBorder();
        foreach (string heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))).PadRight(2));
        }

        table.Columns[0].NoWrap();
        return table;
    }

    /// <summary>Adds a row whose cells are never read as markup.</summary>
    public static void AddText(this Table table, params string[] cells) =>
        table.AddRow(cells.Select(cell => new Text(SafeText.Line(cell))));

    public static void Print(this Table table, Streams streams)
    {
        if (streams.OutIsTerminal)
        {
            streams.Display().Write(table);
            return;
        }

        var padded = new StringWriter();
        (streams with { Out = padded }).Display().Write(table);
        foreach (string line in padded.ToString().TrimEnd().Split('\n'))
        {
            streams.Out.WriteLine(line.TrimEnd());
        }
    }
}
