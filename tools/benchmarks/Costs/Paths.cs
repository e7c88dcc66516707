using NfProj.Common;
using NfProj.Emulator;

namespace NfProj.Benchmarks;

/// <summary>Drives a board along each path that has a target, and cuts that path out of what ran.</summary>
internal static class Paths
{
    private const string InterruptHandler = "InterruptPin.OnValueChanged";
    private const string Sleep = "AutoResetEvent.WaitOne";
    private const string PlayEdge = "GpioEngine.PlayEdge";
    private const string ConsoleStep = "Shell.Step";

    /// <summary>Several rounds of the slowest thing that the loop does unasked.</summary>
    private static readonly TimeSpan Watch = TimeSpan.FromSeconds(3);

    private static readonly string[] DimLevels =
        ["50", "49", "20", "10", "5", "4", "2", "1", "0.5", "0.2", "0.1", "0.02", "100", "1", "100"];

    /// <summary>From the end of the sleep, handler included, to the device call that cuts the current.</summary>
    public static IEnumerable<Sample> IntzToDark(BoardProfile profile)
    {
        using var unlit = new EmulatedBoard(profile);
        foreach (string cause in unlit.Circuit.Chip.Model!.CauseNames.Split(' '))
        {
            // The gpio engine hardly sleeps while it strobes, so it would not be woken.
            using var counted = new CountedBoard(profile);
            counted.Board.LightUp(profile.UsesGpio() ? "solid red" : null);
            while (!counted.Board.Circuit.Mcu.IsWaiting)
            {
                counted.Board.Wait(TimeSpan.FromMicroseconds(100));
            }

            counted.Board.Inject.Fault(cause);
            List<Block> ran = [.. counted.Record(TimeSpan.FromMilliseconds(200)).SelectMany(pass => pass.Path)];
            int cut = ran.FindIndex(block => block.Method.EndsWith(".Cut", StringComparison.Ordinal));
            if (cut >= 0 && counted.Board.Send("status")["state"] == "fault")
            {
                int woken = ran.FindLastIndex(cut, block => block.Callee == Sleep) + 1;
                List<Block> path = ran[woken..(ran.FindIndex(cut, block => block.CallsDevice) + 1)];
                if (path.Exists(block => block.Method == InterruptHandler))
                {
                    yield return new Sample(profile.Name, cause, path);
                }
            }
        }
    }

    /// <summary>Every pass of a board that is left alone.</summary>
    public static IEnumerable<Sample> Idle(BoardProfile profile, bool lit)
    {
        using var counted = new CountedBoard(profile);
        if (lit)
        {
            counted.Board.LightUp();
        }
        else
        {
            counted.Board.PowerUp();
            counted.Board.Wait(Scenes.SettlingTime);
        }

        return counted.Record(Watch).Select(pass => new Sample(profile.Name, lit ? "lit" : "ready", pass.Path));
    }

    /// <summary>All that the strobe engine and the PWM adapter run while hardware plays frames.</summary>
    public static IEnumerable<Sample> PwmFrames(BoardProfile profile)
    {
        IEnumerable<Block> work = Idle(profile, lit: true)
            .SelectMany(pass => pass.Path)
            .Where(block => block.Method == PlayEdge || block.Method.Split('.')[0] is "PwmEngine" or "PwmOutput");
        return [new Sample(profile.Name, $"{Watch.TotalSeconds * profile.UsualHz()} frames", [.. work])];
    }

    public static IEnumerable<Sample> GpioEdges(BoardProfile profile)
    {
        // From the start, since an edge that is the latest so far costs more.
        using var counted = new CountedBoard(profile);
        foreach (Pass pass in counted.Record(() => counted.Board.LightUp()).Where(pass => pass.Enters(PlayEdge)))
        {
            int entry = Array.FindIndex(pass.Path, block => block.Method == PlayEdge);
            int exit = Array.FindIndex(pass.Path, block => block is { Method: PlayEdge, IsReturn: true });
            yield return new Sample(profile.Name, "strobing", pass.Path[entry..(exit + 1)]);
        }
    }

    /// <summary>Each step of a ladder of levels: the change alone, and the whole command.</summary>
    public static IEnumerable<(Sample Change, Sample Command, bool ByTime)> Dimming(BoardProfile profile)
    {
        using var counted = new CountedBoard(profile);
        counted.Board.LightUp();
        string from = "100";
        foreach (string level in DimLevels)
        {
            bool accepted = false;
            List<Pass> passes = counted.Record(() => accepted = counted.Board.Send($"dim {level}").IsOk);
            if (accepted)
            {
                int start = passes.FindIndex(pass => pass.Enters(ConsoleStep) && !pass.LeftLightSettled);
                int end = passes.FindIndex(start, pass => pass.LeftLightSettled);
                Pass[] change = [.. passes[start..(end + 1)].Where(pass => !pass.Enters(ConsoleStep))];
                string step = $"{from} to {level} %";
                Sample Join(IReadOnlyCollection<Pass> all) =>
                    new(profile.Name, $"{step}, {all.Count} passes", [.. all.SelectMany(pass => pass.Path)]);
                bool byTime = change.SelectMany(pass => pass.Path)
                    .Any(block => block.Method.EndsWith(".Retime", StringComparison.Ordinal));
                yield return (Join(change), Join(passes), byTime);
                from = level;
            }

            counted.Board.Wait(TimeSpan.FromMilliseconds(100));
        }
    }
}
