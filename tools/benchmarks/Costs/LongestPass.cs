using System.Text;
using NfProj.Common;
using NfProj.Emulator;
using NfProj.Terminal;

namespace NfProj.Benchmarks;

/// <summary>Types hard input at a board in each of its states, and keeps the longest pass of each kind.</summary>
internal sealed class LongestPass(BoardProfile profile)
{
    private const int LongestShownLine = 48;

    private readonly Dictionary<string, Sample> _longest = [];

    public static IEnumerable<Sample> Search(BoardProfile profile) => new LongestPass(profile).Search();

    private static string Shown(string line)
    {
        string visible = string.Concat(line.Select(c => c is < ' ' or > '~' ? $"\\x{(int)c:X2}" : $"{c}"));
        return line.Length <= LongestShownLine
            ? $"`{visible}`"
            : $"`{visible[..LongestShownLine]}`... of {line.Length} characters";
    }

    private List<Sample> Search()
    {
        string[] verbs = [.. HardLines.Verbs(profile)];
        string[] keys = [.. HardLines.Keys(profile.Settings)];
        string[] floods = [.. HardLines.Floods(CommandTable.Common().Select(command => command.Name))];
        Type("off", _ => { }, verbs);
        Type("off", _ => { }, keys);
        Type("lit", board => board.LightUp(), verbs);
        Type("lit", board => board.LightUp(), keys);
        Type("lit", board => board.LightUp(), floods);
        Type("lit", board => board.LightUp(), ["selftest"]);
        Disturb();
        return [.. _longest.Values];
    }

    private void Type(string state, Action<EmulatedBoard> prepare, string[] lines)
    {
        using var counted = new CountedBoard(profile);
        Keep($"from {state}, at the start", counted.Record(() => prepare(counted.Board)));
        foreach (string line in lines)
        {
            Send(counted, $"from {state}", line);
        }
    }

    // One board takes it all, so that its log and its counts of faults fill up.
    private void Disturb()
    {
        using var counted = new CountedBoard(profile);
        EmulatedBoard board = counted.Board;
        string strobe = $"strobe {profile.UsualHz()} {Scenes.Shares}";
        string[] victims = ["power cycle", "selftest", "white 0.31 0.33", "reg dump", "dim 1", "config save"];
        foreach (string cause in board.Inject.Causes.Concat(["throw", "ctrl-c"]).ToList())
        {
            bool lasts = board.Inject.Causes.Contains(cause);
            foreach (string victim in victims)
            {
                string[] lines =
                [
                    "power on", $"led {profile.UsualCurrents()}", "dim 100", strobe,
                    $"sim after 15ms {(lasts ? "fault " : "")}{cause}", victim, "sim wait 600ms",
                    "status", "faults", "log", "thermal", strobe,
                    lasts ? $"sim clear {cause}" : "", "sim wait 300ms", "faults clear",
                ];
                Array.ForEach(lines, line => Send(counted, $"{cause} during {victim}", line));
            }
        }

        byte[] paste = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("status\n\n", 400)));
        foreach (byte[] bytes in new[] { paste, [.. paste, SerialTerminal.CtrlC] })
        {
            board.Type(bytes);
            Keep("a paste that overruns the port", counted.Record(TimeSpan.FromSeconds(5)));
        }
    }

    private void Send(CountedBoard counted, string circumstance, string line) =>
        Keep($"{circumstance}, {Shown(line)}", counted.Record(() => counted.Board.Send(line)));

    private void Keep(string circumstance, List<Pass> passes)
    {
        if (passes.Count == 0)
        {
            return;
        }

        // Passes are of one kind if the same method is the dearest in them.
        int[] instructions = [.. passes.Select(pass => pass.Path.Sum(block => block.Cost.Instructions))];
        foreach (int place in Enumerable.Range(0, passes.Count).OrderByDescending(at => instructions[at]).Take(4))
        {
            var sample = new Sample(profile.Name, $"{circumstance}, pass {place + 1}", passes[place].Path);
            string kind = sample.ByMethod().First().Method;
            if (instructions[place] > (_longest.GetValueOrDefault(kind)?.Cost.Instructions ?? 0))
            {
                _longest[kind] = sample;
            }
        }
    }
}
