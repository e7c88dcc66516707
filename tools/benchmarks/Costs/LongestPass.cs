using System.Text;
using NfProj.Common;
using NfProj.Emulator;

namespace NfProj.Benchmarks;

/// <summary>Types hard input at a board in each of its states, and keeps the longest pass of each kind.</summary>
internal sealed class LongestPass(BoardProfile profile)
{
    private const int LongestShownLine = 48;
    private const int PassesOfALine = 4;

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
        string[] keys = [.. HardLines.Keys(profile)];
        string[] floods = [.. HardLines.Floods(verbs.Select(line => line.Split(' ')[0]).Distinct())];
        TypeWhile("off", _ => { }, [.. keys, .. verbs]);
        TypeWhile("ready", board => board.PowerUp(), verbs);
        TypeWhile("solid", board => board.LightUp("solid green"), verbs);
        TypeWhile("strobing", board => board.LightUp(), [.. keys, .. verbs]);
        TypeInTurn([.. floods, .. verbs, .. keys]);
        TypeInTurn([.. HardLines.Options(profile)]);
        Disturb();
        return [.. _longest.Values];
    }

    /// <summary>Every line meets the same state: a board that has left it is replaced.</summary>
    private void TypeWhile(string state, Action<EmulatedBoard> prepare, string[] lines)
    {
        static string StateOf(EmulatedBoard board) => board.Send("status")["state"] + board.Send("strobe");

        var waiting = new Queue<string>(lines);
        while (waiting.Count > 0)
        {
            using var counted = new CountedBoard(profile);
            Keep($"on the way to {state}", counted.Record(() => prepare(counted.Board)));
            string prepared = StateOf(counted.Board);
            do
            {
                Send(counted, state, waiting.Dequeue());
            }
            while (waiting.Count > 0 && StateOf(counted.Board) == prepared);
        }
    }

    /// <summary>Each line meets what those before it have left.</summary>
    private void TypeInTurn(string[] lines)
    {
        using var counted = new CountedBoard(profile);
        counted.Board.LightUp();
        Array.ForEach(lines, line => Send(counted, "after other lines", line));
    }

    // One board takes it all, so that its log and its counts of faults fill up.
    private void Disturb()
    {
        using var counted = new CountedBoard(profile);
        EmulatedBoard board = counted.Board;
        string strobe = $"strobe {profile.UsualHz()} {Scenes.Shares}";
        (string Victim, int DelayMs)[] strikes =
        [
            ("power cycle", 15), ("power cycle", 200), ("selftest", 15), ("selftest", 600), ("white 0.31 0.33", 5),
            ("reg dump", 15), ("dim 1", 5), ("config save", 15),
        ];
        foreach (string cause in board.Inject.Causes.Concat(["throw", "ctrl-c"]).ToList())
        {
            bool lasts = board.Inject.Causes.Contains(cause);
            foreach ((string victim, int delayMs) in strikes)
            {
                string[] lines =
                [
                    "power on", $"led {profile.UsualCurrents()}", "dim 100", strobe,
                    $"sim after {delayMs}ms {(lasts ? "fault " : "")}{cause}", victim, "sim wait 600ms",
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
        // Passes are of one kind if the same method is the dearest in them.
        var lengths = passes.Select(pass => pass.Path.Sum(block => block.Cost.Instructions)).Index();
        foreach ((int place, int count) in lengths.OrderByDescending(pass => pass.Item).Take(PassesOfALine))
        {
            var sample = new Sample(profile.Name, $"{circumstance}, pass {place + 1}", passes[place].Path);
            string kind = sample.ByMethod().First().Method;
            if (count > (_longest.GetValueOrDefault(kind)?.Cost.Instructions ?? 0))
            {
                _longest[kind] = sample;
            }
        }
    }
}
