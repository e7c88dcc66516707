using System.CommandLine;

namespace NfProj.Cli.Captures;

internal static class CaptureCommands
{
    public static IEnumerable<Command> All(Streams streams) => [new DecodeCommand(streams)];
}
