using NfProj.Cli;

namespace NfProj.Tests.Support;

/// <summary>What one run of dlpctl printed and returned.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public static Outcome Of(params string[] args) => WithInput("", args);

    public static Outcome WithInput(string input, params string[] args) =>
        Of(streams => Program.Run(args, streams), input);

    public static Outcome Of(Func<Streams, int> run, string input = "")
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int code = run(new Streams(new StringReader(input), output, error));
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public void AssertRefused(params string[] parts) => AssertEnded(ExitCode.BadInput, parts);

    public void AssertFailed(params string[] parts) => AssertEnded(ExitCode.Failed, parts);

    private void AssertEnded(int code, string[] parts)
    {
        Assert.AreEqual(code, Code, Out + Error);
        Array.ForEach(parts, part => Assert.Contains(part, Error));
    }
}
