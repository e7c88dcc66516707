using NfProj.Devices.Native;
using NfProj.Rules;

namespace NfProj.Emulator;

/// <summary>The board's file system: a folder on the host, or else memory.</summary>
internal sealed class Flash(TraceTap trace, string? folder) : IFlash
{
    private const int PartitionBytes = 256 * 1024;

    private readonly Queue<Action> _triggers = [];

    /// <summary>The files, when there is no folder. A test can damage them here.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    public byte[]? Read(string name)
    {
        if (folder is null)
        {
            return Files.GetValueOrDefault(name)?.ToArray();
        }

        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            return null;
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        return reader.ReadBytes(PartitionBytes);
    }

    /// <summary>Acts once, as the next write begins.</summary>
    public void OnWrite(Action action) => _triggers.Enqueue(action);

    public void BeginWrite()
    {
        trace.Troubled(Trouble.Stall);
        while (_triggers.TryDequeue(out Action? action))
        {
            action();
        }
    }

    public void EndWrite(string name, ReadOnlySpan<byte> content)
    {
        trace.Troubled(Trouble.Stall, false);
        if (folder is null)
        {
            Files[name] = content.ToArray();
        }
        else
        {
            File.WriteAllBytes(Path.Combine(folder, name), content);
        }
    }
}
