using NfProj.Cli;

namespace NfProj.Tests.Captures;

public abstract class CaptureCommandTests : IDisposable
{
    /// <summary>A DLPA2005 board with no watchdog.</summary>
    private const string Profile = """
        mcu = "esp32s3"
        chip = "DLPA2005"
        led = { rlim_mohm = 78, red_max_ma = 500, green_max_ma = 500, blue_max_ma = 500 }
        strobe = { engine = "pwm" }
        """;

    private protected CaptureFolder Folder { get; } = new();

    private protected string Board => Folder.Save(Profile, "board.toml");

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A chip that is powered, and whose ID has been read.</summary>
    private protected static Recording Started(string id = "C4") =>
        Recording.WithPins().Pin("PROJ_ON", true).Wait(1000).Spi("0000", id);

    private protected string Succeed(params object[] words)
    {
        (int code, string output, string error) = Folder.Run(words);
        Assert.AreEqual(ExitCode.Success, code, output + error);
        return output;
    }

    private protected string Refuse(params object[] words)
    {
        (int code, string output, string error) = Folder.Run(words);
        Assert.AreEqual(ExitCode.BadInput, code, output + error);
        return error;
    }
}
