using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;

namespace NfProj.Benchmarks;

/// <summary>Holds instrumented copies of assemblies. All else, the device classes too, is the host's.</summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly Lazy<CountingContext> LazyFirmware = new(() => new CountingContext(FirmwareImages()));

    private readonly Dictionary<string, byte[]> _images = [];

    public CountingContext(IEnumerable<byte[]> images)
    {
        var library = new CoreLibrary();
        var instrumenter = new Instrumenter(library);
        using var resolver = new Resolver(library.Assembly);
        foreach (byte[] image in images)
        {
            using var module = ModuleDefinition.ReadModule(
                new MemoryStream(image), new ReaderParameters { AssemblyResolver = resolver });
            instrumenter.Instrument(module);
            using var copy = new MemoryStream();
            module.Write(copy);
            _images[module.Assembly.Name.Name] = copy.ToArray();
        }

        Blocks = instrumenter.Blocks;
    }

    /// <summary>The app and everything beneath it.</summary>
    public static CountingContext Firmware => LazyFirmware.Value;

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>The instrumented copy of a type.</summary>
    public Type CopyOf(Type type) => LoadFromAssemblyName(type.Assembly.GetName()).GetType(type.FullName!, true)!;

    /// <summary>Runs an action on this thread, and returns the blocks that it ran, in order.</summary>
    public Block[] Record(Action action) => [.. Recorder.Record(action).Select(number => Blocks[number])];

    protected override Assembly? Load(AssemblyName assemblyName) =>
        _images.TryGetValue(assemblyName.Name!, out byte[]? image) ? LoadFromStream(new MemoryStream(image)) : null;

    private static IEnumerable<byte[]> FirmwareImages() => WithReferences(typeof(App.Application).Assembly)
        .Distinct()
        .Select(assembly => File.ReadAllBytes(assembly.Location));

    private static IEnumerable<Assembly> WithReferences(Assembly assembly) => assembly.GetReferencedAssemblies()
        .Where(name => name.Name!.Split('.') is ["NfProj", not "Devices", ..])
        .SelectMany(name => WithReferences(Assembly.Load(name)))
        .Prepend(assembly);

    private sealed class Resolver : DefaultAssemblyResolver
    {
        public Resolver(AssemblyDefinition mscorlib)
        {
            RegisterAssembly(mscorlib);
            AddSearchDirectory(AppContext.BaseDirectory);
        }
    }
}
