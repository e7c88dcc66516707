using System.Runtime.InteropServices;
using Mono.Cecil;

namespace NfProj.Tests.Compatibility;

/// <summary>Reads built assemblies with Mono.Cecil. Cecil is not thread-safe, so each test has its own.</summary>
internal sealed class Assemblies : IDisposable
{
    // The build puts copies here, where a coverage tool does not instrument them.
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "nano");

    private readonly DefaultAssemblyResolver _resolver = new();

    public Assemblies()
    {
        Array.ForEach(_resolver.GetSearchDirectories(), _resolver.RemoveSearchDirectory);
        _resolver.AddSearchDirectory(Folder);
        _resolver.AddSearchDirectory(AppContext.BaseDirectory);
        _resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());
    }

    /// <summary>nanoFramework's own mscorlib, from its CoreLibrary package.</summary>
    public ModuleDefinition CoreLibrary => Read("mscorlib");

    public ModuleDefinition Read(string name) =>
        _resolver.Resolve(new AssemblyNameReference(name, new Version(1, 0, 0, 0))).MainModule;

    public void Dispose() => _resolver.Dispose();
}
