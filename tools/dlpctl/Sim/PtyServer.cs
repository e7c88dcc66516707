using System.Text;
using NfProj.Common;
using NfProj.Emulator;

namespace NfProj.Cli.Sim;

/// <summary>
/// An emulated board behind a device that terminals and serial libraries open as they would a real port.
/// </summary>
internal static class PtyServer
{
    private const int PollMs = 2;

    /// <summary>Prints the device's path as the first line of output, then serves until it is cancelled.</summary>
    public static int Serve(BoardProfile profile, BoardOptions options, Streams streams, CancellationToken cancellation)
    {
        void PrintBrokenRules(string line)
        {
            if (line.StartsWith("! rule ", StringComparison.Ordinal))
            {
                streams.Out.WriteLine(line);
                streams.Out.Flush();
            }
        }

        using var pty = new PseudoTerminal();
        streams.Out.WriteLine(pty.Path);
        streams.Out.Flush();
        var board = new EmulatedBoard(profile, options with { Print = PrintBrokenRules });
        using (board)
        {
            board.Cancellation = cancellation;
            var console = new SharedConsole(board, text => pty.Write(Encoding.UTF8.GetBytes(text)));
            var wallClock = new WallClock(board);
            byte[] typed = new byte[256];
            try
            {
                while (true)
                {
                    // What does not fit on the wire stays with the sender, as it would with a real port.
                    int count = pty.Read(typed, board.Circuit.Terminal.IsSending ? 0 : typed.Length, PollMs);
                    wallClock.CatchUp();
                    console.Type(typed.AsSpan(0, count));
                }
            }
            catch (OperationCanceledException)
            {
                // This is the one way to end.
            }
        }

        return board.Rules.Violations.Count > 0 ? ExitCode.Failed : ExitCode.Success;
    }
}
