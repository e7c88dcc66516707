using System.Globalization;
using System.Text.RegularExpressions;

namespace NfProj.Cli.Bench;

/// <summary>A board has no pause of its own, so <c>sim wait</c> is timed here, and one script serves both.</summary>
internal static partial class HostWait
{
    private const double LongestWaitHours = 24 * 365;

    public static Reply RunOrSend(Board board, string command, CancellationToken interrupt)
    {
        if (WaitLine().Match(command) is not { Success: true } wait)
        {
            return board.Run(command, interrupt);
        }

        board.Report.Sent(command);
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
        board.Report.Finished(reply);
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
}
