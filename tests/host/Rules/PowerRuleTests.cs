using NfProj.Rules;

namespace NfProj.Tests.Rules;

[TestClass]
public class PowerRuleTests
{
    private const string Dmd = "dmd.fitted=true dmd.park_ms=20";
    private const string Watchdog = "watchdog.open_ms=20 watchdog.close_ms=200";

    [TestMethod]
    public void AWholeGoodRunBreaksNoRule() => new Bench().Ready().Strobing().Frame()
        .Say("> power off").Enable(false).Wait(1).Pin(Wire.ProjOn, false).Say("ok").Wait(50).Ready()
        .SolidRed().IsClean();

    [TestMethod]
    public void DarkAtPowerCatchesASelectionAtEitherEdge()
    {
        new Bench(console: false).Select(1).Wait(1).Pin(Wire.ProjOn, true).Select(0).Breaks("dark-at-power");
        new Bench().Ready().SolidRed().Pin(Wire.ProjOn, false).Breaks("dark-at-power");
    }

    [TestMethod]
    public void DarkAtPowerCatchesASelectionThatNobodyAskedFor() =>
        new Bench().Ready().Select(2).Wait(1).Breaks("dark-at-power");

    [TestMethod]
    public void AResetOrTheWatchdogMayTakeThePowerFromALitChip()
    {
        new Bench().Ready().SolidRed().Trouble(Trouble.Reboot).Pin(Wire.ProjOn, false).Select(0).IsClean();
        new Bench("watchdog.close_ms=500").Ready().SolidRed()
            .Trouble(Trouble.Stall).Wait(400).Pin(Wire.ProjOn, false).IsClean();
    }

    [TestMethod]
    public void IdentifyFirstCatchesAWriteBeforeTheRightId()
    {
        new Bench().Pin(Wire.ProjOn, true).Write(0x0D, 0).Breaks("identify-first");
        new Bench().Pin(Wire.ProjOn, true).Read(0x00, 0xD3).Write(0x0D, 0).Breaks("identify-first");
        new Bench().Ready().Pin(Wire.ProjOn, false).Wait(50).Pin(Wire.ProjOn, true).Write(0x0D, 0)
            .Breaks("identify-first");
    }

    [TestMethod]
    [DataRow("DLPA1000", 0xA2)]
    [DataRow("DLPA2000", 0xB3)]
    [DataRow("DLPA2005", 0xC5)]
    [DataRow("DLPA3000", 0xD3)]
    [DataRow("DLPA3005", 0xE3)]
    public void IdentifyFirstKnowsEachChip(string chip, int id) =>
        new Bench($"chip={chip}").Pin(Wire.ProjOn, true).Read(0x00, (byte)id).Write(0x0D, 0).IsClean();

    [TestMethod]
    public void DmdOrderWantsThe1V8BeforeTheRails() =>
        new Bench(Dmd).Pin(Wire.Dmd1V8, false).Wait(51).Pin(Wire.ProjOn, true).Breaks("dmd-order");

    [TestMethod]
    public void DmdOrderWantsParkingAskedForAndGivenItsTime()
    {
        static Bench Unparked() => new Bench(Dmd).Ready().Pin(Wire.Parkz, true).Wait(1);
        Unparked().Pin(Wire.ProjOn, false).Breaks("dmd-order");
        Unparked().Write(0x01, 0x0C).Breaks("dmd-order");
        Unparked().Pin(Wire.Parkz, false).Wait(19.9).Pin(Wire.ProjOn, false).Breaks("dmd-order");
        Unparked().Pin(Wire.Parkz, false).Wait(20).Pin(Wire.ProjOn, false).IsClean();
    }

    [TestMethod]
    public void DmdOrderJudgesTheRailsOfAnyTraceThatHasThem()
    {
        static Bench OffsetUp(double ms) => new Bench(rails: true).Volts(Analog.Vofs, 10).Wait(ms);
        static Bench AllUp() => OffsetUp(1).Volts(Analog.Vbias, 18).Volts(Analog.Vrst, -14).Wait(5);
        AllUp().Volts(Analog.Vbias, 0).Volts(Analog.Vrst, 0).Wait(1).Volts(Analog.Vofs, 0).IsClean();
        AllUp().Volts(Analog.Vofs, 7.4).Breaks("dmd-order");
        AllUp().Volts(Analog.Vrst, -15.1).Breaks("dmd-order");
        OffsetUp(0.9).Volts(Analog.Vbias, 18).Breaks("dmd-order");
        new Bench(rails: true).Volts(Analog.Vrst, -14).Breaks("dmd-order");
    }

    [TestMethod]
    [DataRow("DLPA1000", 0xA6, 0x02, 110 - 40)]
    [DataRow("DLPA2005", 0xC4, 0x0E, 155)]
    [DataRow("DLPA3000", 0xD3, 0x81, 300)]
    public void RailsBeforeLightCountsFromWhateverStartsTheRails(string chip, int id, int enable, int msAfterWrite)
    {
        Bench SelectedAfter(double ms) => new Bench($"chip={chip}", console: false).Pin(Wire.ProjOn, true).Wait(40)
            .Read(0x00, (byte)id).Write(0x01, (byte)enable).Write(0x0D, 0).Wait(ms).Select(1);
        SelectedAfter(msAfterWrite - 1).Breaks("rails-before-light");
        SelectedAfter(msAfterWrite).IsClean();
    }

    [TestMethod]
    [DataRow("DLPA2005", 50)]
    [DataRow("DLPA3000", 36)]
    public void OffTimeIsTheChipsPowerDown(string chip, int ms)
    {
        Bench LowFor(double time) =>
            new Bench($"chip={chip}", running: true, console: false).Select(0).Pin(Wire.ProjOn, false)
                .Wait(time).Pin(Wire.ProjOn, true);
        LowFor(ms - 0.1).Breaks("off-time");
        LowFor(ms).IsClean();
    }

    [TestMethod]
    public void WatchdogWindowCatchesEarlyLateAndHardwareFeeds()
    {
        static Bench Fed() => new Bench(Watchdog).Pin(Wire.ProjOn, true).Wait(50).Feed();
        Fed().Wait(20).Feed().Wait(199).Feed().IsClean();
        Fed().Wait(19.9).Feed().Breaks("watchdog-window");
        Fed().Wait(200.1).Feed().Breaks("watchdog-window");
        Fed().Trouble(Trouble.Stall).Wait(50).Feed().Breaks("watchdog-window");
    }

    [TestMethod]
    public void AStallWidensTheWatchdogsWindowByItsOwnLengthOnly()
    {
        new Bench(Watchdog).Pin(Wire.ProjOn, true).Stall(600).Wait(199).Feed().IsClean();
        new Bench(Watchdog).Pin(Wire.ProjOn, true).Stall(600).Wait(201).Feed().Breaks("watchdog-window");
    }
}
