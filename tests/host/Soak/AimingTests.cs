using NfProj.Emulator;
using NfProj.Rules;

namespace NfProj.Tests.Soak;

[TestClass]
public sealed class AimingTests
{
    [TestMethod]
    public void AFlipAfterTheFirstPasswordByteKeepsTheLockShut()
    {
        using var board = EmulatedBoard.Start();
        board.Send("power on");
        board.Send("sim on spi 90BA flip mosi 15");
        Assert.StartsWith("error storage", board.Send("eeprom write 0 7").Ending);
        Assert.AreEqual("0x07", board.Send("eeprom write 0 7")["byte0"]);
    }

    [TestMethod]
    public void AResetInAFlashWriteCutsTheFileShort()
    {
        using var board = EmulatedBoard.Start();

        // Erasing takes 5 ms, and each byte 10 us.
        board.Send("sim on flash after 5100us reboot");
        Assert.IsFalse(board.Send("config save").IsOk);
        board.Wait(TimeSpan.FromMilliseconds(1));
        Assert.HasCount(10, board.Circuit.Flash!.Files["settings-a.txt"]);
    }

    [TestMethod]
    public void CalmEndsWhatIsThereAndWhatIsToCome()
    {
        using var board = EmulatedBoard.Start();
        string[] lines =
        [
            "fault overheat", "fault miso-low", "set vin 1", "chip DLPA3000", "flip mosi 0", "throw 20",
            "after 50ms reboot", "on spi 81 fault undervoltage", "calm",
        ];
        Assert.IsTrue(lines.All(line => board.Send("sim " + line).IsOk));
        Assert.AreEqual("ok", board.Send("power on").Ending);
        Assert.IsTrue(board.Level(Wire.Intz));
    }
}
