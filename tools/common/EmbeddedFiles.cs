using System.Reflection;

namespace NfProj.Common;

/// <summary>Text files that ship inside an assembly, so that the installed tool has them in any folder.</summary>
internal sealed class EmbeddedFiles(Assembly assembly, string folder)
{
    public IEnumerable<string> Names => assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(folder, StringComparison.Ordinal))
        .Select(resource => resource[folder.Length..])
        .Order(StringComparer.Ordinal);

    /// <summary>The first sentence of the comment that a script or profile opens with.</summary>
    public static string Title(string text) => string
        .Join(' ', text.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.Trim('#', ' ')))
        .Split(". ")[0].TrimEnd('.');

    /// <summary>The text of the file of that name, in any letter case, or null.</summary>
    public string? Read(string name)
    {
        if (Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is not string found)
        {
            return null;
        }

        using TextReader reader = TextFile.Open(assembly.GetManifestResourceStream(folder + found)!);
        return reader.ReadToEnd();
    }
}
