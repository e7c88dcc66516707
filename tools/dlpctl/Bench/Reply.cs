namespace NfProj.Cli.Bench;

/// <summary>What a board answered to one command.</summary>
/// <param name="Ending">The last line: <c>ok</c>, or <c>error CODE: message</c>.</param>
internal sealed record Reply(string Command, IReadOnlyList<string> Lines, string Ending)
{
    public const string Ok = "ok";

    public bool IsOk => Ending == Ok;

    /// <summary>The value of the first <c>key=value</c> pair with that key, or null.</summary>
    public string? Value(string key) => Lines.SelectMany(line => line.Split(' '))
        .FirstOrDefault(pair => pair.StartsWith(key + "=", StringComparison.Ordinal))?[(key.Length + 1)..];

    /// <summary>Whether this is the <c>ok</c> of that command, however it was spaced or capitalised.</summary>
    public bool Confirms(string command) => IsOk && Command.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .SequenceEqual(command.Split(' '), StringComparer.OrdinalIgnoreCase);

    public static bool IsEnding(string line) => line == Ok || IsError(line);

    public static bool IsError(string line) =>
        line.StartsWith("error ", StringComparison.Ordinal) && line.Contains(": ", StringComparison.Ordinal);

    public static bool IsEvent(string line) => line.StartsWith("! ", StringComparison.Ordinal);

    /// <summary>The word after <c>! </c>, such as <c>fault</c>; empty for any other line.</summary>
    public static string EventName(string line) => IsEvent(line) ? line[2..].Split(' ')[0] : "";
}
