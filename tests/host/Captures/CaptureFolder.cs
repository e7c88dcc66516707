using NfProj.Cli;

namespace NfProj.Tests.Captures;

/// <summary>A scratch folder, with a space and an accent in its path, and dlpctl run on the files in it.</summary>
internal sealed class CaptureFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("mesures d'été ");
    private int _files;

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Save(string text, string name = null) => Save(System.Text.Encoding.UTF8.GetBytes(text), name);

    public string Save(byte[] content, string name = null)
    {
        string path = PathOf(name ?? $"capture{++_files}");
        File.WriteAllBytes(path, content);
        return path;
    }

    /// <summary>Runs a command line, in which each recording stands for its VCD file.</summary>
    public (int Code, string Out, string Error) Run(params object[] words)
    {
        string[] args = [.. words.Select(word => word is Recording recording ? Save(recording.Vcd()) : (string)word)];
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int code = Program.Run(args, new Streams(TextReader.Null, output, error));
        return (code, output.ToString(), error.ToString());
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
