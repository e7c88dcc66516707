using System.CommandLine;
using NfProj.Cli.Boards;
using NfProj.Cli.Captures;
using NfProj.Cli.Sim;

namespace NfProj.Cli;

internal static class Program
{
    private static int Main(string[] args) => Run(args, new Streams(Console.In, Console.Out, Console.Error));

    /// <summary>Runs one command line and returns its <see cref="ExitCode"/>.</summary>
    public static int Run(string[] args, Streams streams)
    {
        var root = new RootCommand("Emulate, drive and check a DLP light engine run by nf.proj.");
        foreach (Command command in SimCommands.All(streams).Concat(BoardCommands.All(streams)).Concat(CaptureCommands.All(streams)))
        {
            root.Subcommands.Add(command);
        }

        ParseResult parsed = root.Parse(args);
        int code = parsed.Invoke(new InvocationConfiguration { Output = streams.Out, Error = streams.Error });
        return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
    }
}
