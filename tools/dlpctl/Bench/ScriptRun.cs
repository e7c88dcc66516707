using System.Globalization;
using System.Text.RegularExpressions;
using NfProj.Common;

namespace NfProj.Cli.Bench;

/// <summary>Runs a script on a board. However a run goes wrong, the light is turned off before anything else.</summary>
internal sealed partial class ScriptRun(Board board, IReport report, Streams streams)
{
    private const double LongestWaitHours = 24 * 365;

    public int Run(string name, IEnumerable<ScriptLine> script, bool keepGoing, CancellationToken interrupt)
    {
        string? failure = null;
        string place = name;
        try
        {
            foreach (ScriptLine line in script.Where(line => line.Command.Length > 0))
            {
                place = $"{name}:{line.Number}";
                if (!Step(line.Command, interrupt).IsOk)
                {
                    failure ??= $"{place}: {SafeText.Quote(line.Command)} failed";
                    if (!keepGoing)
                    {
                        break;
                    }
                }
            }

            interrupt.ThrowIfCancellationRequested();
            failure ??= board.RuleBroken ? $"{name}: a safety rule was broken" : null;
        }
        catch (Exception e) when (e is BoardException or OperationCanceledException)
        {
            failure = $"{place}: {(e is BoardException ? e.Message : "interrupted")}";
        }
        catch (Exception)
        {
            streams.Complain(GoDark());
            throw;
        }

        if (failure is not null)
        {
            streams.Complain($"{failure}\n{GoDark()}");
        }

        return failure is null ? ExitCode.Success : ExitCode.Failed;
    }

    /// <summary>Runs one command. A board has no pause of its own, so <c>sim wait</c> is timed here.</summary>
    public Reply Step(string command, CancellationToken interrupt)
    {
        if (WaitLine().Match(command) is not { Success: true } wait)
        {
            return board.Run(command, interrupt);
        }

        report.Sent(command);
        string ending = Reply.Ok;
        if (ParseDuration(wait.Groups["time"].Value) is TimeSpan duration)
        {
            board.Listen(duration, interrupt);
        }
        else
        {
            ending = "error syntax: wait needs up to a year, with a unit and no decimal comma: 250ms, 2.5s, 10min, 1h";
        }

        var reply = new Reply(command, [], ending);
        report.Finished(reply);
        return reply;
    }

    private static TimeSpan? ParseDuration(string text)
    {
        if (Duration().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double seconds = double.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture);
        seconds *= match.Groups["unit"].Value.ToLowerInvariant() switch
        {
            "us" => 1e-6,
            "ms" => 1e-3,
            "min" => 60,
            "h" => 3600,
            _ => 1,
        };
        return seconds <= LongestWaitHours * 3600 ? TimeSpan.FromSeconds(seconds) : null;
    }

    [GeneratedRegex(@"^sim +wait( +(?<time>.*))?$", RegexOptions.IgnoreCase)]
    private static partial Regex WaitLine();

    [GeneratedRegex(@"^(?<count>[0-9]+\.?[0-9]*|\.[0-9]+) *(?<unit>us|ms|s|min|h)$", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    private string GoDark()
    {
        try
        {
            board.TurnLightOff();
            return "The light is off.";
        }
        catch (BoardException)
        {
            return "The board did not confirm that its light is off: it MAY STILL BE LIT.";
        }
    }
}
