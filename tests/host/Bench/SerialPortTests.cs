using System.Text;
using System.Text.Json.Nodes;
using NfProj.Cli.Bench;
using NfProj.Cli.Sim;
using NfProj.Common;
using NfProj.Tests.Support;

namespace NfProj.Tests.Bench;

/// <summary>The three commands through System.IO.Ports, against the firmware behind a pseudo-terminal.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
public sealed class SerialPortTests
{
    private const string Light = "power on\nled 500 700 600\nstrobe 240 red:30 green:50 blue:20\n";

    [TestMethod]
    public void AScriptSavedOnWindowsRunsAndLeavesItsLightOn()
    {
        using var board = new PtyBoard();
        using var folder = new Scratch();
        string text = "# Première lumière\n" + Light.Replace("led 500", "LED\u00A0500") + "\nsim wait 20ms\n";

        Outcome run = board.Dlpctl("run", folder.Write("a.txt", Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))));

        Assert.AreEqual(0, run.Code, run.Error);
        Assert.Contains("> LED 500 700 600\nred_ma=499 red_code=0x0CA", run.Out);
        Assert.Contains("state=lit", board.Type("status").Out);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AFailedRunTurnsTheLightOff(bool keepGoing)
    {
        using var board = new PtyBoard();
        using var folder = new Scratch();
        string script = folder.Write("a.txt", Light + "led red 9000\nled green 300\n");

        Outcome run = board.Dlpctl(["run", script, .. keepGoing ? new[] { "--keep-going" } : []]);

        run.AssertFailed($"{script}:4: 'led red 9000' failed", "The light is off.");
        Assert.AreEqual(keepGoing, run.Out.Contains("> led green 300"));
        Assert.DoesNotContain("ctrl-c", run.Out);
        Assert.Contains("state=ready", board.Type("status").Out);
    }

    [TestMethod]
    public void AFaultDuringAWaitFailsTheRun()
    {
        using var board = new PtyBoard();
        using var folder = new Scratch();
        string script = folder.Write("a.txt", Light + "sim after 20ms fault overheat\nsim wait 1500ms\n");

        board.Dlpctl("run", script).AssertFailed("not cleared: ! fault name=overheat");
    }

    [TestMethod]
    public void ATransactionThatIsLeftOpenIsAborted()
    {
        using var board = new PtyBoard();
        using var folder = new Scratch();
        string script = folder.Write("a.txt", "info\nconfig begin\nconfig set boot.retries 9\n");

        board.Dlpctl("run", script).AssertFailed($"{script}:2: 'config begin' was not committed");

        string next = board.Type("config get boot.retries\nconfig set derate.hot_percent 10").Out;
        Assert.Contains("\nboot.retries=2\n", next);
        Assert.Contains("\nderate.hot_percent=10\n", next);
    }

    [TestMethod]
    public void TheConsoleGivesJsonEvenWithTheEchoOff()
    {
        using var board = new PtyBoard("console.echo=false");

        Outcome outcome = board.Type(Light + "sim fault overheat\nsim wait 100ms\nstatus", "--json");

        JsonNode[] json = [.. outcome.Out.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line))];
        Assert.AreEqual(499, (int)json.Single(line => (string)line["command"] == "led 500 700 600")["data"]["red_ma"]);
        Assert.AreEqual("overheat", (string)json.Single(line => (string)line["event"] == "fault")["data"]["name"]);
        Assert.AreEqual("overheat", (string)json.Last(line => line["command"] is not null)["data"]["fault"]);
    }

    [TestMethod]
    [DataRow("led red 1000")]
    [DataRow("led red 1000 # half a comm")]
    public void ConnectingDoesNotRunAHalfTypedLine(string typed)
    {
        using var board = new PtyBoard();
        using (SerialLine terminal = SerialLine.Open(board.Port))
        {
            terminal.Write("info\n" + typed);
            while (terminal.ReadLine(TimeSpan.FromSeconds(30)) is not (Reply.Ok or null))
            {
                // Once info is answered, the board has the rest too.
            }
        }

        Assert.Contains("\nred_ma=0 ", board.Type("led").Out);
    }

    [TestMethod]
    public void APushedProfileSurvivesAResetAndReplacesEarlierKeys()
    {
        using var board = new PtyBoard();
        board.Type("config set derate.hot_percent 10");
        using (SerialLine terminal = SerialLine.Open(board.Port))
        {
            // Not through a script, which would abort what it leaves open.
            var link = new Board(terminal, new JsonReport(TextWriter.Null), TimeSpan.FromSeconds(30));
            link.Connect();
            link.Ask("config begin", CancellationToken.None);
            Assert.AreEqual("true", link.Ask("config set boot.retries 9", CancellationToken.None).Value("staged"));
        }

        Outcome push =
            board.Dlpctl("push", BoardProfile.DefaultName, "--set", "led.red_max_ma=900", "--set", "led.red_ma=300");

        Assert.AreEqual((0, "Saved. Reset the board to apply led.red_ma.\n"), (push.Code, push.Error));
        board.Type("sim reboot");
        string config = board.Type("config").Out;
        Assert.Contains("\nled.red_max_ma=900\n", config);
        Assert.Contains("\nderate.hot_percent=50\n", config);
        Assert.Contains("\nboot.retries=2\n", config);
    }

    [TestMethod]
    [DataRow("esp32s3-dlpa2005", "the board refused the profile")]
    [DataRow("esp32s3-dlpa3000", "has chip=DLPA2005; that takes another image")]
    public void ARefusedPushChangesNothing(string profile, string message)
    {
        using var board = new PtyBoard();
        board.Type(Light);

        board.Dlpctl("push", profile, "--set", "led.red_max_ma=900").AssertFailed(message, "Nothing was changed.");

        Assert.Contains("led.red_max_ma=1500\n", board.Type("config get led.red_max_ma").Out);
    }

    [TestMethod]
    public void AnUnpluggedBoardEndsTheRun()
    {
        using var board = new PtyBoard();
        using SerialLine serial = SerialLine.Open(board.Port);

        Outcome outcome = Outcome.Of(streams =>
        {
            var link = new Board(serial, new TextReport(streams, echo: true), TimeSpan.FromSeconds(30));
            link.Connect();
            board.Unplug();
            return new ScriptRun(link, streams).Run("s", [new ScriptLine(1, "sim wait 1min")], keepGoing: false);
        });

        outcome.AssertFailed($"{board.Port} has gone", "MAY STILL BE LIT");
    }

    [TestMethod]
    public void APortThatCannotServeSaysWhy()
    {
        using var folder = new Scratch();
        using var silent = new PseudoTerminal();

        Outcome.Of("console").AssertRefused("--port", "erial ports");
        Outcome.Of("console", "--port", folder.PathOf("ttyUSB9")).AssertRefused("ttyUSB9: no such port");
        Outcome.Of("console", "--port", folder.Write("a.txt", "")).AssertRefused("cannot be used as a serial port");
        Outcome.Of("console", "--port", silent.Path, "--timeout", "0.1").AssertFailed($"no answer on {silent.Path}");
        using (SerialLine.Open(silent.Path))
        {
            Outcome.Of("console", "--port", silent.Path).AssertRefused("is busy");
        }
    }
}
