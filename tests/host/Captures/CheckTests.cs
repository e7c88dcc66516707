namespace NfProj.Tests.Captures;

[TestClass]
public sealed class CheckTests : CaptureCommandTests
{
    [TestMethod]
    public void ASoundCapturePassesAndSaysWhatWasNotJudged()
    {
        string output = Succeed("check", Started().Spi("8300CA").Wait(100), "--board", Board);

        Assert.Contains("not judged: stay-dark: ", output);
        Assert.DoesNotContain("current-limit", output);
        Assert.EndsWith("violations=0\n", output);
    }

    [TestMethod]
    public void EachViolationHasItsTime()
    {
        // Code 0x1FF is 631 mA through the board's resistor. That transfer starts at 1054 us.
        Recording traffic = Started().Spi("8301FF").Wait(100).Pin("PROJ_ON", false).Wait(2000).Pin("PROJ_ON", true);
        (int code, string output, _) = Folder.Run("check", traffic, "--board", Board);

        Assert.AreEqual(1, code);
        Assert.Contains("! rule name=current-limit time_us=1054 ", output);
        Assert.Contains("! rule name=off-time time_us=3214 ", output);
        Assert.DoesNotContain(
            "current-limit", Folder.Run("check", traffic, "--board", Board, "--set", "led.red_max_ma=700").Out);
    }

    [TestMethod]
    public void AMissingDataLineRaisesNoFalseAlarm()
    {
        Recording traffic = new Recording("CLK MOSI D2 CS PROJ_ON").Pin("PROJ_ON", true).Spi("0000", "C4").Spi("810E");

        Assert.Contains("not judged: identify-first", Succeed("check", traffic, "--board", Board));
    }

    [TestMethod]
    public void SpiAloneWithNoTransferDoesNotPass()
    {
        Recording traffic = new Recording("CLK MOSI MISO CS").Spi("0000", "C4");

        Assert.Contains("no rule can be judged", Refuse("check", traffic, "--board", Board, "--cs-active-high"));
    }

    [TestMethod]
    public void ACaptureThatShowsNothingDoesNotPass() =>
        Assert.Contains("--map SPI_CLK=CHANNEL", Refuse("check", new Recording("D0 D1 D2 D3"), "--board", Board));
}
