using System.CommandLine;

namespace NfProj.Cli.Boards;

internal static class BoardCommands
{
    public static IEnumerable<Command> All(Streams streams) => [];
}
