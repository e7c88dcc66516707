using NfProj.Cli;

namespace NfProj.Tests.Sim;

/// <summary>One run of <c>dlpctl sim</c>.</summary>
internal sealed record SimRun(int Code, string Out, string Error)
{
    /// <summary>The output without the event that every boot prints.</summary>
    public string[] Lines => [.. Out.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        .Where(line => !line.StartsWith("! boot", StringComparison.Ordinal))];

    public static SimRun Of(string input, params string[] options)
    {
        var streams = new Streams(new StringReader(input), new StringWriter(), new StringWriter());
        int code = Program.Run(["sim", .. options], streams);
        return new SimRun(code, streams.Out.ToString(), streams.Error.ToString());
    }
}
