namespace NfProj.Common;

internal enum ValueKind
{
    /// <summary>From the command line, where nothing marks a value's type.</summary>
    Untyped,
    Text,
    Number,
    Flag,
    List,
}

/// <summary>One key as the user gave it.</summary>
/// <param name="Place">Where, for messages: <c>file:line</c>, or the option.</param>
/// <param name="Name">The dotted name, in lower case.</param>
internal sealed record ProfileEntry(string Place, string Name, ValueKind Kind, string Value)
{
    /// <summary>Reads the argument of <c>--set</c>.</summary>
    public static ProfileEntry FromOption(string option)
    {
        if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string value])
        {
            throw new BadInputException($"--set {SafeText.Quote(option)}: write KEY=VALUE, as in led.red_max_ma=1000");
        }

        string bare = value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;
        return new ProfileEntry($"--set {SafeText.Quote(option)}", name.ToLowerInvariant(), ValueKind.Untyped, bare);
    }
}
