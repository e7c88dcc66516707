using System.Text.RegularExpressions;

namespace NfProj.Tests.Docs;

/// <summary>The README and the pages under docs.</summary>
internal static class Manual
{
    private const string RefreshVariable = "REFRESH_DOCS";

    public static string Root { get; } = FindRoot();

    public static IEnumerable<string> Pages => Directory.GetFiles(Path.Combine(Root, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path))
        .Append("README.md")
        .Order();

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page)).ReplaceLineEndings("\n");

    /// <summary>Asserts that each match's <c>body</c> is what the product gives, or on request makes it so.</summary>
    public static void Verify(string page, Regex parts, Func<Match, string> trueBody)
    {
        string text = Read(page);
        string refreshed = parts.Replace(text, match =>
        {
            Group body = match.Groups["body"];
            int start = body.Index - match.Index;
            return match.Value[..start] + trueBody(match) + match.Value[(start + body.Length)..];
        });
        if (Environment.GetEnvironmentVariable(RefreshVariable) == "1")
        {
            File.WriteAllText(Path.Combine(Root, page), refreshed);
        }

        Assert.AreEqual(refreshed, Read(page), $"Run: dotnet test tests/host --filter Docs -e {RefreshVariable}=1");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "nf.proj.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
