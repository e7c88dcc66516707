using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace NfProj.Tests.Device;

/// <summary>A folder of code that runs on a board, with the SDK-style project that builds it on the desktop.</summary>
internal sealed record SourceProject(string Csproj)
{
    public static string Root { get; } = FindRoot();

    public static IEnumerable<SourceProject> All => new[] { "firmware", "tests/firmware" }
        .Select(folder => Path.GetFullPath(folder, Root))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj", SearchOption.AllDirectories))
        .Order(StringComparer.Ordinal)
        .Select(csproj => new SourceProject(csproj));

    public string Folder => Path.GetDirectoryName(Csproj);

    public string AssemblyName =>
        XElement.Load(Csproj).Descendants("AssemblyName").SingleOrDefault()?.Value
            ?? Path.GetFileNameWithoutExtension(Csproj);

    /// <summary>
    /// Paths from <see cref="Folder"/>. A file whose name starts with Desktop is left out of device builds.
    /// </summary>
    public IEnumerable<string> Sources => SourcesIn(Folder)
        .Where(file => !Path.GetFileName(file).StartsWith("Desktop", StringComparison.Ordinal))
        .Select(file => Path.GetRelativePath(Folder, file).Replace('/', '\\'))
        .Order(StringComparer.Ordinal);

    /// <summary>The firmware assemblies that it uses, directly or not.</summary>
    public IEnumerable<string> References => XElement.Load(Csproj).Descendants("ProjectReference")
        .Select(reference => new SourceProject(Path.GetFullPath(reference.Attribute("Include").Value, Folder)))
        .Where(All.Contains)
        .SelectMany(project => project.References.Append(project.AssemblyName))
        .Distinct();

    private static IEnumerable<string> SourcesIn(string folder) => Directory.GetDirectories(folder)
        .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj"))
        .Where(inner => Directory.GetFiles(inner, "*.csproj").Length == 0)
        .SelectMany(SourcesIn)
        .Concat(Directory.GetFiles(folder, "*.cs"));

    private static string FindRoot([CallerFilePath] string thisFile = "") =>
        Path.GetFullPath("../../..", Path.GetDirectoryName(thisFile));
}
