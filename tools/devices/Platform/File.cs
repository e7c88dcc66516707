using NfProj.Devices.Native;

namespace NfProj.Devices;

/// <summary>Stands in for System.IO.File, on the board's flash.</summary>
public static class File
{
    /// <summary>The assumed time from emptying a file until its first byte is written.</summary>
    public const long EraseNs = 5_000_000;

    public const long ByteNs = 10_000;

    public static bool Exists(string path) => Flash()?.Read(Name(path)) is not null;

    public static byte[] ReadAllBytes(string path) => Flash()?.Read(Name(path)) ?? throw new IOException(path);

    /// <summary>A reset can cut the write off after any byte.</summary>
    public static void WriteAllBytes(string path, byte[] bytes)
    {
        string name = Name(path);
        IFlash flash = Flash() ?? throw new IOException(path);
        flash.BeginWrite();
        long spentNs = Microcontroller.Current.Block(EraseNs + (bytes.Length * ByteNs));
        flash.EndWrite(name, bytes.AsSpan(0, (int)(Math.Max(0, spentNs - EraseNs) / ByteNs)));
    }

    internal static IFlash? Flash()
    {
        Microcontroller mcu = Microcontroller.Current;
        mcu.Call(DeviceCall.File);
        return mcu.Wiring.Flash;
    }

    private static string Name(string path) =>
        path.StartsWith(Directory.Root, StringComparison.Ordinal) && path.LastIndexOfAny(['\\', '/']) == 2
            ? path[Directory.Root.Length..]
            : throw new IOException($"{path} is not a file in {Directory.Root}");
}

/// <summary>Stands in for System.IO.Directory.</summary>
public static class Directory
{
    internal const string Root = @"I:\";

    public static bool Exists(string path) => File.Flash() is not null && path == Root;
}
