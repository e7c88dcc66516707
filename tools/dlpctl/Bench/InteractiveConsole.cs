using NfProj.Cli.Terminal;
using NfProj.Common;

namespace NfProj.Cli.Bench;

/// <summary>A person at a board's console. Leaving it changes nothing on the board.</summary>
internal sealed class InteractiveConsole(Board board, Streams streams)
{
    public int Run()
    {
        Reply info = board.Ask("info", CancellationToken.None);
        streams.Out.WriteLine(SafeText.Line($"{board.Port}: {info.Lines.FirstOrDefault(info.Ending)}"));
        streams.Out.WriteLine("Tab completes, Ctrl+C turns the light off, Ctrl+D leaves the board as it is.");

        var completions =
            new Completions(Families.Keys(info.Value("chip") ?? ""), [("sim wait TIME", "Let time pass")]);
        using var editor = new LineEditor(streams, completions, board.TakeEvent);
        while (editor.ReadLine() is string command)
        {
            if (command == LineEditor.CtrlC)
            {
                board.TurnLightOff();
            }
            else if (command.Length > 0 && !RunUnlessEnded(command))
            {
                return ExitCode.Failed;
            }
        }

        return ExitCode.Success;
    }

    /// <summary>Ctrl+C cancels the command; any other signal also ends the console.</summary>
    private bool RunUnlessEnded(string command)
    {
        using var interruption = new Interruption();
        try
        {
            HostWait.RunOrSend(board, command, interruption.Token);
        }
        catch (OperationCanceledException)
        {
            streams.Out.WriteLine();
            board.TurnLightOff();
        }

        return !interruption.AsksToEnd;
    }
}
