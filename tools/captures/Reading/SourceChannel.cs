namespace NfProj.Captures;

/// <summary>A channel as the file declares it.</summary>
/// <param name="Name">Its name, without scopes.</param>
/// <param name="Index">Where the reader finds it. Two names for one signal share an index.</param>
/// <param name="Kind">What it can carry.</param>
/// <param name="Scope">The scopes around it, each followed by a dot.</param>
internal sealed record SourceChannel(string Name, int Index, ChannelKind Kind = ChannelKind.Logic, string Scope = "")
{
    public string FullName => Scope + Name;
}

[Flags]
internal enum ChannelKind
{
    Logic = 1,
    Real = 2,
}
