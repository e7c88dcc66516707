using NfProj.Cli;
using NfProj.Cli.Bench;

namespace NfProj.Tests.Bench;

/// <summary>A board that misbehaves on cue, in ways that the emulator does not.</summary>
/// <param name="answer">The lines that follow a command's echo.</param>
internal sealed class ScriptedLine(Func<string, string[]> answer) : ISerialLine
{
    private readonly Queue<string> _lines = new();

    public string Name => "COM9";

    /// <summary>The commands that it got, with ^C for Ctrl+C.</summary>
    public List<string> Received { get; } = [];

    public bool Silent { get; set; }

    public Board Connect(Streams streams, IReport report = null)
    {
        var board = new Board(this, report ?? new TextReport(streams, echo: true), TimeSpan.FromSeconds(0.5));
        board.Connect();
        return board;
    }

    public void Write(string text)
    {
        if (text.StartsWith('\u0003'))
        {
            Received.Add("^C");
        }

        string line = text.Split('\n', '\u0003')[^2];
        bool isGreeting = line.StartsWith("dlpctl-", StringComparison.Ordinal);
        if (!isGreeting)
        {
            Received.Add(line);
        }

        string[] lines = Silent ? [] : ["> " + line, .. isGreeting ? [$"error syntax: {line}?"] : answer(line)];
        Array.ForEach(lines, _lines.Enqueue);
    }

    public string ReadLine(TimeSpan timeout)
    {
        if (_lines.Count == 0)
        {
            Thread.Sleep(timeout);
        }

        return _lines.TryDequeue(out string line) ? line : null;
    }

    public void Dispose() => _lines.Clear();
}
