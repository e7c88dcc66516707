namespace NfProj.Benchmarks;

internal static class Markdown
{
    public static void WriteTable(this TextWriter report, string[] headings, IEnumerable<string[]> rows)
    {
        report.WriteLine();
        report.WriteLine($"| {string.Join(" | ", headings)} |");
        report.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
        foreach (string[] row in rows)
        {
            report.WriteLine($"| {string.Join(" | ", row)} |");
        }
    }
}
