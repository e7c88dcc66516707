namespace NfProj.Emulator;

/// <summary>The reply to one line, without the echo and the events.</summary>
/// <param name="Lines">All but the last line.</param>
/// <param name="Ending">The last: <c>ok</c>, or <c>error CODE: message</c>.</param>
internal sealed record Answer(IReadOnlyList<string> Lines, string Ending)
{
    public bool IsOk => Ending == "ok";

    /// <summary>The value of the first <c>key=value</c> pair with that key.</summary>
    public string this[string key] => Lines
        .SelectMany(line => line.Split(' '))
        .FirstOrDefault(pair => pair.StartsWith(key + "=", StringComparison.Ordinal))?[(key.Length + 1)..]
        ?? throw new KeyNotFoundException($"No {key}= in: {this}");

    public override string ToString() => string.Join('\n', Lines.Append(Ending));
}
