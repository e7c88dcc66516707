using NfProj.Emulator;

namespace NfProj.Tests.Sim;

[TestClass]
public sealed class SimCommandTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nfproj-sim-");

    public void Dispose() => _folder.Delete(recursive: true);

    [TestMethod]
    public void FirstLightMeetsAFaultRecoversAndIsTheSameEveryRun()
    {
        SimRun first = SimRun.Of("", "--script", "first-light", "--vcd", InFolder("1.vcd"));
        SimRun second = SimRun.Of("", "--script", "first-light", "--vcd", InFolder("2.vcd"));
        Assert.AreEqual(0, first.Code, first.Out);
        Assert.Contains("! fault name=overheat", first.Out);
        Assert.AreEqual(first.Out, second.Out);
        Assert.AreEqual(first.Out, SimRun.Of("", "--script", "first-light").Out, "A trace must not change the run.");
        Assert.AreEqual(File.ReadAllText(InFolder("1.vcd")), File.ReadAllText(InFolder("2.vcd")));
    }

    [TestMethod]
    public void EachLineIsEchoedOnceAndBlanksAndCommentsAreSkipped()
    {
        SimRun run = SimRun.Of("# a title\r\n\r\nPOWER ON # 5 \u00B1 1 V\r\n  \r\nsim wait 10\u00B5s");
        CollectionAssert.AreEqual(new[] { "> POWER ON # 5 \u00B1 1 V", "ok", "> sim wait 10\u00B5s", "ok" }, run.Lines);
        Assert.AreEqual(0, run.Code);
    }

    [TestMethod]
    public void AScriptStopsAtItsFirstErrorUnlessToldToKeepGoing()
    {
        const string Script = "sim nonsense\nled red 9000\nsim time\n";
        SimRun stopped = SimRun.Of(Script);
        SimRun kept = SimRun.Of(Script, "--keep-going");
        Assert.HasCount(2, stopped.Lines);
        Assert.HasCount(7, kept.Lines);
        Assert.AreEqual((1, 1), (stopped.Code, kept.Code));
    }

    [TestMethod]
    [DataRow("led red 5\u00D7100", 0)]
    [DataRow("led red 500", 201)]
    [DataRow("led red 500", 5000)]
    [DataRow("sim wait 1ms", 201)]
    public void ALineThatIsNotAsciiOrTooLongGetsOneErrorAndDoesNothing(string start, int length)
    {
        string line = length == 0 ? start : start.PadRight(length - 1) + "0";
        string[] lines = SimRun.Of(line + "\nled\n", "--keep-going").Lines;
        Assert.StartsWith("error syntax: ", lines[1]);
        Assert.AreEqual("> led", lines[2]);
        Assert.StartsWith("red_ma=0 ", lines[3]);
    }

    [TestMethod]
    public void AResetInTheMiddleOfACommandEndsItWithAnError()
    {
        SimRun run = SimRun.Of("sim after 100ms reboot\npower on\nstatus\n", "--keep-going");
        Assert.Contains("error state: the board was reset before it replied", run.Lines);
        Assert.Contains("state=off", run.Out);
    }

    [TestMethod]
    public void StorageKeepsSettingsFromOneRunToTheNext()
    {
        string[] storage = ["--storage", InFolder("flash")];
        Assert.AreEqual(0, SimRun.Of("config set led.red_max_ma 777\nconfig save\n", storage).Code);
        Assert.Contains("=777", SimRun.Of("config get led.red_max_ma\n", storage).Out);
        Assert.DoesNotContain("=777", SimRun.Of("config get led.red_max_ma\n").Out);
    }

    [TestMethod]
    public void TheRulesFollowALimitThatIsRaisedOnTheConsole()
    {
        SimRun run = SimRun.Of("config set led.red_max_ma 900\npower on\nled red 850\n", "--set", "led.red_max_ma=500");
        Assert.AreEqual(0, run.Code, run.Out);
    }

    [TestMethod]
    [DataRow("--script", "no/such.txt")]
    [DataRow("--board", "no-such-board")]
    [DataRow("--set", "led.red_max_ma=many")]
    [DataRow("--storage", "")]
    public void BadInputExitsWith2AndLeavesAnOldTraceAlone(string option, string value)
    {
        File.WriteAllText(InFolder("old.vcd"), "old");
        SimRun run = SimRun.Of("", option, value, "--vcd", InFolder("old.vcd"));
        Assert.AreEqual((2, ""), (run.Code, run.Out));
        Assert.AreEqual("old", File.ReadAllText(InFolder("old.vcd")));
    }

    [TestMethod]
    public void ATraceNeverOverwritesTheScript()
    {
        File.WriteAllText(InFolder("script"), "status");
        Assert.Contains(
            "would overwrite", SimRun.Of("", "--script", InFolder("script"), "--vcd", InFolder("script")).Error);
        Assert.AreEqual("status", File.ReadAllText(InFolder("script")));
    }

    [TestMethod]
    public void OnARawStreamSimLinesTakeTheirTurnAmongTheFirmwaresCommands()
    {
        using EmulatedBoard board = EmulatedBoard.Start();
        string received = "";
        var console = new SharedConsole(board, text => received += text);
        console.Type("power on\r\nSIM fault overheaX\bt\r\nsim wait 50ms\rstatus\n"u8);
        board.Wait(TimeSpan.FromMilliseconds(100));
        Assert.StartsWith(
            "> power on\r\nok\r\n> SIM fault overheat\r\nok\r\n> sim wait 50ms\r\n! fault name=overheat", received);
        Assert.Contains("ok\r\n> status\r\nstate=fault", received);
    }

    [TestMethod]
    public void ACallersExceptionIsNotTakenForAFaultOfTheBoards()
    {
        using EmulatedBoard board = EmulatedBoard.Start();
        board.After(TimeSpan.FromMilliseconds(100), () => board.Inject.Fault("melted"));
        Assert.Throws<ArgumentException>(() => board.Send("power on"));
        Assert.DoesNotContain("! fault", string.Concat(board.Transcript));
    }

    private string InFolder(string name) => Path.Combine(_folder.FullName, name);
}
