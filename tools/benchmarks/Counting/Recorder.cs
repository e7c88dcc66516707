namespace NfProj.Benchmarks;

/// <summary>Notes the blocks that a thread runs. It is public because instrumented assemblies call it.</summary>
public static class Recorder
{
    [ThreadStatic]
    private static List<int>? s_path;

    public static void Enter(int block) => s_path?.Add(block);

    /// <summary>Charges a block once for each string that a call has returned.</summary>
    public static void EnterForEach(string[] pieces, int block) => s_path?.AddRange(pieces.Select(_ => block));

    /// <summary>Runs an action on this thread, and returns the numbers of the blocks that it ran, in order.</summary>
    internal static List<int> Record(Action action)
    {
        List<int> path = s_path = [];
        try
        {
            action();
            return path;
        }
        finally
        {
            s_path = null;
        }
    }
}
