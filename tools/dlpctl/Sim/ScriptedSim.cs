using NfProj.Cli.Bench;
using NfProj.Cli.Terminal;
using NfProj.Common;
using NfProj.Emulator;

namespace NfProj.Cli.Sim;

/// <summary>Runs a script or redirected input in virtual time.</summary>
internal static class ScriptedSim
{
    public static int Run(
        BoardProfile profile, BoardOptions options, Streams streams, IEnumerable<ScriptLine> script, bool keepGoing)
    {
        bool failed = false;
        var board = new EmulatedBoard(profile, options);
        using (board)
        {
            // While a pipe is being read, Ctrl+C has to end the program as usual.
            using Interruption? interruption = script is IReadOnlyList<ScriptLine> ? new Interruption() : null;
            board.Cancellation = interruption?.Token ?? CancellationToken.None;
            try
            {
                foreach (ScriptLine line in script.Where(line => line.Command.Length > 0))
                {
                    ConsoleLines.Write(streams, "> " + line.Text);
                    failed |= !board.Send(line.Command).IsOk;
                    streams.Out.Flush();
                    if (failed && !keepGoing)
                    {
                        break;
                    }
                }
            }
            catch (OperationCanceledException)
            {
                streams.Complain("interrupted");
                failed = true;
            }
        }

        return failed || board.Rules.Violations.Count > 0 ? ExitCode.Failed : ExitCode.Success;
    }
}
