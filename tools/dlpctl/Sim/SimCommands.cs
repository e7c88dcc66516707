using System.CommandLine;

namespace NfProj.Cli.Sim;

internal static class SimCommands
{
    public static IEnumerable<Command> All(Streams streams) => [];
}
