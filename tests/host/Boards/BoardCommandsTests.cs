using NfProj.Common;
using NfProj.Tests.Support;

namespace NfProj.Tests.Boards;

[TestClass]
public sealed class BoardCommandsTests
{
    [TestMethod]
    public void TheListHasOnePlainLineABoard()
    {
        string list = Outcome.Of("boards").Out;

        Assert.MatchesRegex(@"\nesp32s3-dlpa2005 +esp32s3 +DLPA2005 +pwm +1500/2000/2000 +no\n", list);
        Assert.IsTrue(list.All(c => c is '\n' or (>= ' ' and <= '~')));
    }

    [TestMethod]
    public void ShowGivesDefaultsOnlyWhenAsked()
    {
        Assert.DoesNotContain("boot.retries", Outcome.Of("boards", "show", BoardProfile.DefaultName).Out);
        Assert.MatchesRegex(
            @"\nboot.retries +2 +0 to 10 ", Outcome.Of("boards", "show", BoardProfile.DefaultName, "--all").Out);
    }

    [TestMethod]
    public void ValidateJudgesEveryFile()
    {
        using var folder = new Scratch();
        string toml = Outcome.Of("boards", "show", BoardProfile.DefaultName, "--toml").Out;
        string bad = folder.Write("bad.toml", "chp = 'DLPA2005'\n" + toml);
        string good = folder.Write("good.toml", toml);

        Outcome outcome = Outcome.Of("boards", "validate", bad, good);

        outcome.AssertRefused($"{bad}:1: unknown key chp; the nearest is chip");
        Assert.AreEqual($"{good}: ok\n", outcome.Out);
    }

    [TestMethod]
    public void AMistypedBoardGetsTheNearest() =>
        Outcome.Of("boards", "show", "esp32s3-dlpa205").AssertRefused("did you mean esp32s3-dlpa2005?");
}
