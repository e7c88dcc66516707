namespace NfProj.Cli.Bench;

/// <summary>The board fell silent, restarted or was unplugged. The message names the port and what to check.</summary>
internal sealed class BoardException(string message) : Exception(message);
