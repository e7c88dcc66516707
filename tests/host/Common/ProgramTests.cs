using NfProj.Cli;

namespace NfProj.Tests.Support;

[TestClass]
public sealed class ProgramTests
{
    [TestMethod]
    public void TheVersionIsPlain() => Assert.MatchesRegex(@"^\d+\.\d+\.\d+\n$", Outcome.Of("--version").Out);

    [TestMethod]
    [DataRow("bords", "did you mean boards?")]
    [DataRow("boards show esp32s3-bare --tmol", "did you mean --toml?")]
    [DataRow("boards show", "See 'dlpctl boards show --help'")]
    [DataRow("run first-light --timeout 1,5", "has a comma")]
    [DataRow("run first-lite --port none", "did you mean first-light?")]
    public void BadUsageGetsOneMessage(string line, string message)
    {
        Outcome outcome = Outcome.Of(line.Split(' '));

        outcome.AssertRefused(message);
        Assert.AreEqual("", outcome.Out);
    }

    [TestMethod]
    public void AnOutputThatCannotBeWrittenIsAMessage() =>
        Outcome.Of(streams => Program.Run(["boards"], streams with { Out = new FullDisk() }))
            .AssertRefused("disk is full");

    [TestMethod]
    public void AnExampleCanBeListedAndPrinted()
    {
        Assert.Contains("first-light ", Outcome.Of("examples").Out);
        Assert.Contains("\npower on", Outcome.Of("examples", "first-light").Out);
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("the disk is full");
    }
}
