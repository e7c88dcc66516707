using NfProj.Cli;
using NfProj.Common;

namespace NfProj.Tests.Tps99000;

[TestClass]
public class TpsProfileTests
{
    [TestMethod]
    [DataRow("tps.frame_mosi=w a6-0 p d15-8 p", "tps.frame_mosi has 18 bits")]
    [DataRow("tps.frame_miso=", "tps.frame_miso is missing")]
    [DataRow("watchdog.close_ms=30", "tick cannot hit")]
    [DataRow("tps.wd2_close_us=600", "tps.wd2_close_us leaves no frame")]
    [DataRow("strobe.engine=gpio", "pins.wd2 needs the pwm engine")]
    [DataRow("pins.d_en=none", "a controller needs pins.d_en")]
    [DataRow("pins.resetz=4", "both use pin 4")]
    [DataRow("tps.write_wd1_on=", "a watchdog needs tps.write_wd1_on")]
    [DataRow("tps.write_wd2_off=", "pins.wd2 needs tps.write_wd2_off")]
    [DataRow("tps.write_rails=0x01=1", "tps.write_rails has '0x01=1', which is a status register")]
    [DataRow("tps.write_adc=", "tps.limit_ma needs tps.write_adc")]
    [DataRow("tps.adc_first_result=128", "past the frame's highest address")]
    [DataRow("tps.sense_gain=10", "must be 9, 12 or 24")]
    [DataRow("tps.pulse_ua=20", "tps.pulse_ua must be at least 38")]
    [DataRow("led.red_max_ma=500", "would limit nothing")]
    public void AnUnsoundProfileIsRefusedWithItsKeyAndReason(string change, string reason) =>
        Assert.Contains(reason,
            Assert.Throws<BadInputException>(() => BoardProfile.Load(TpsBoard.Name, [change])).Message);

    [TestMethod]
    public void AnotherFrameWorksJustAsWell()
    {
        using var board = TpsBoard.Lit(
            "tps.frame_mosi=1 a0-7 r p d0-7 p d8-15 p x11", "tps.frame_miso=x11 d7-0 d15-8 a7-0 1 p x3",
            "tps.parity=even");
        Assert.AreEqual(800, board.MeanMa()[1], 8);
    }

    [TestMethod]
    public void ThereIsNoLightWithoutACurrentLimitList()
    {
        using var board = new TpsBoard("tps.write_limit=");
        board.Run("power on");
        board.Refuses(TpsBoard.Strobe, "light needs tps.write_limit");
    }

    [TestMethod]
    public void DlpctlPrintsAndExportsTheDimmingTable()
    {
        string[] csv = Dlpctl(0, "dimming", "--csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);

        // 1600 µA at 0.75 kV/A is 1.2 V of the DAC's 2 V; 6.25 µA at 288 kV/A is 1.8 V.
        Assert.AreEqual("0,100.000000,continuous,100.00,,0,0.75,1842,2457,2149", csv[1]);
        Assert.AreEqual("520,0.012207,discontinuous,,1,13,288,2764,3686,3225", csv[^1]);
        Assert.HasCount(csv.Length, Dlpctl(0, "dimming").TrimEnd().Split('\n'));
        Assert.Contains("only the TPS99000-Q1", Dlpctl(2, "dimming", "--board", "esp32s3-dlpa2005"));
    }

    private static string Dlpctl(int exitCode, params string[] args)
    {
        var output = new StringWriter { NewLine = "\n" };
        Assert.AreEqual(exitCode, Program.Run(args, new Streams(TextReader.Null, output, output)), output.ToString());
        return output.ToString();
    }
}
