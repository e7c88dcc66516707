namespace NfProj.Cli.Soak;

internal static class Shrinker
{
    /// <summary>Drops ever shorter stretches of a script, until no line or pair of lines can be spared.</summary>
    public static List<string> Shrink(List<string> script, Func<List<string>, bool> fails)
    {
        int before;
        do
        {
            before = script.Count;
            for (int stretch = Math.Max(2, before / 2); stretch > 0; stretch = stretch == 3 ? 2 : stretch / 2)
            {
                for (int start = script.Count - stretch; start >= 0; start -= stretch > 2 ? stretch : 1)
                {
                    List<string> shorter = [.. script.Take(start), .. script.Skip(start + stretch)];
                    script = shorter.Count < script.Count && fails(shorter) ? shorter : script;
                }
            }
        }
        while (script.Count < before);

        return script;
    }
}
