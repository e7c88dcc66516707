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

    public static string Name(this Colours colours) => colours.ToString().ToLowerInvariant().Replace(", ", "+");
}
