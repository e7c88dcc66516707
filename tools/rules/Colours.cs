namespace NfProj.Rules;

[Flags]
internal enum Colours
{
    None = 0,
    Red = 1,
    Green = 2,
    Blue = 4,
    All = Red | Green | Blue,
}

internal static class ColourNames
{
    public static Colours Parse(string name) => name switch
    {
        "red" => Colours.Red,
        "green" => Colours.Green,
        "blue" => Colours.Blue,
        _ => Colours.None,
    };

    /// <summary>The colours that a text such as <c>240 red:30 green:50</c> names.</summary>
    public static Colours Mentioned(string text) =>
        text.ToLowerInvariant().Split(' ', '\t', ':', ',').Aggregate(Colours.None, (all, word) => all | Parse(word));

    public static string Name(this Colours colours) => colours.ToString().ToLowerInvariant().Replace(", ", "+");
}
