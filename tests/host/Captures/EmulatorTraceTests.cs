namespace NfProj.Tests.Captures;

/// <summary>The commands on what the firmware really puts on the wires.</summary>
[TestClass]
public sealed class EmulatorTraceTests : CaptureCommandTests
{
    [TestMethod]
    [DataRow("esp32s3-dlpa2005", "led 500 700 600")]
    [DataRow("esp32s3-dlpa3000", "led 500 700 600")]
    public void ATraceDecodesToWhatWasTyped(string board, string currents)
    {
        string light = $"power on\n{currents}\nstrobe 240 red:30 green:40 blue:20\nsim wait 100ms\n";
        string good = Trace(board, light, "good");
        string slow = Trace(board, "sim wait 33ms\n" + light + "sim wait 170ms\n", "slow");
        string hot = Trace(board, light + "sim fault overheat\nsim wait 100ms\n", "hot");

        string decoded = Succeed("decode", hot, "--board", board);
        Assert.Contains("power=off light=off", decoded);
        Assert.Contains("faults=overheat", decoded);
        Assert.Contains(
            "hz=240 order=red,blue,green red_percent=30.00 green_percent=40.00 blue_percent=20.00", decoded);
        Assert.EndsWith("violations=0\n", Succeed("check", hot, "--board", board));
        Assert.StartsWith("no difference", Succeed("diff", good, slow, "--board", board));
        Assert.Contains("fault=overheat", Folder.Run("diff", good, hot, "--board", board).Out);
    }

    private string Trace(string board, string script, string name)
    {
        Succeed("sim", "--board", board, "--script", Folder.Save(script), "--vcd", Folder.PathOf(name));
        return Folder.PathOf(name);
    }
}
