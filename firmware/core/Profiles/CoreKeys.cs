using static NfProj.Profiles.KeyInfo;

namespace NfProj.Profiles
{
    /// <summary>
    /// The definitions of the keys that every image has. They are built when asked for: kept as objects they would
    /// take a third of a plain ESP32's heap.
    /// </summary>
    internal static class CoreKeys
    {
        public const string ChipNames = "DLPA1000 DLPA2000 DLPA2005 DLPA3000 DLPA3005 TPS99000-Q1";

        public static KeyInfo Describe(Key key) => key switch
        {
            < Key.PinProjOn => Identity(key).In(KeyScope.Image),
            < Key.ConsoleEcho => Wiring(key),
            < Key.LedRlimMohm => Timing(key),
            < Key.LightSoftStartMs => Chip(key),
            < Key.WhiteRedX => Policy(key),
            < Key.DmdFitted => Calibration(key),
            Key.DmdPart => Dmd(key).In(KeyScope.Image),
            _ => Dmd(key).In(key < Key.DmdPart ? KeyScope.Off : KeyScope.Boot),
        };

        private static KeyInfo Identity(Key key) => key switch
        {
            Key.Name => Text("name", "The board's name"),
            Key.Mcu => Choice("mcu", "esp32 esp32s3 stm32f769", Unset, "Microcontroller"),
            Key.Chip => Choice("chip", ChipNames, Unset, "Power and LED-driver chip"),
            _ => Flag("modelled_chip", false, "A model stands in for the chip"),
        };

        private static KeyInfo Wiring(Key key) => key switch
        {
            Key.PinProjOn => Output("proj_on", "PROJ_ON").On(27, 4, 145),
            Key.PinIntz => Input("intz", "INTZ").On(34, 16, 144),
            Key.PinSpiClk => Output("spi_clk", "SPI_CLK").On(18, 12, 12),
            Key.PinSpiMosi => Output("spi_mosi", "SPI_DIN").On(23, 11, 31),
            Key.PinSpiMiso => Input("spi_miso", "SPI_DOUT").On(19, 13, 30),
            Key.PinSpiCsz => Output("spi_csz", "SPI_CSZ").On(22, 10, 11),
            Key.PinLedSel0 => Output("led_sel0", "LED_SEL0 (gpio engine)").On(25, 5, 38),
            Key.PinLedSel1 => Output("led_sel1", "LED_SEL1 (gpio engine)").On(26, 6, 39),
            Key.PinPwmT1 => Output("pwm_t1", "XOR input (pwm engine)").On(25, 5, 38),
            Key.PinPwmT2 => Output("pwm_t2", "LED_SEL0 (pwm engine)").On(26, 6, 39),
            Key.PinPwmT3 => Output("pwm_t3", "XOR input (pwm engine)").On(32, 7, 40),
            Key.PinWd1 => Output("wd1", "Watchdog feed").On(33, 15, 147),
            Key.PinDmdPark => Output("dmd_park", "Low asks to park the mirrors"),
            Key.PinDmd1V8 => Input("dmd_1v8", "High when the DMD's 1.8 V is good"),
            Key.PinCmpOut => Input("cmp_out", "CMP_OUT"),
            Key.PinPwmIn => Output("pwm_in", "PWM_IN, through a filter"),
            Key.PinI2cSda => Output("i2c_sda", "TMP411 SDA").On(4, 1, 25),
            Key.PinI2cScl => Output("i2c_scl", "TMP411 SCL").On(13, 2, 24),
            Key.PinConsoleTx => Output("console_tx", "Console out").On(21, 17, 44),
            Key.PinConsoleRx => Input("console_rx", "Console in").On(35, 8, 50),
            Key.SpiBus => Optional("spi.bus", 1, 6, "SPI bus").On(1, 1, 2),
            Key.SpiClockHz => Number("spi.clock_hz", 1_000_000, 20_000_000, 2_000_000, "SPI clock").In(KeyScope.Boot),
            _ => Optional("console.com", 2, 8, "COM port").On(2, 2, 5),
        };

        private static KeyInfo Timing(Key key) => key switch
        {
            Key.ConsoleEcho => Flag("console.echo", true, "Echo what is typed"),
            Key.StrobeEngine => Choice("strobe.engine", "pwm gpio", 0, "What plays the strobes").In(KeyScope.Boot),
            Key.WatchdogOpenMs => Optional("watchdog.open_ms", 0, 10_000, "Earliest feed").In(KeyScope.Boot),
            Key.WatchdogCloseMs => Optional("watchdog.close_ms", 1, 60_000, "Latest feed").In(KeyScope.Boot),
            Key.PowerWakeMs => Number("power.wake_ms", 20, 5000, 80, "Longest wait for the chip ID").In(KeyScope.Boot),
            _ => Number("power.rails_ms", 110, 5000, 300, "Rail time, where no datasheet gives it").In(KeyScope.Boot),
        };

        private static KeyInfo Chip(Key key) => key switch
        {
            Key.LedRlimMohm => Optional("led.rlim_mohm", 1000, 2_000_000, "LED sense resistor", 3).In(KeyScope.Off),
            <= Key.LedBlueMaxMa => Optional(Per("led.", key - Key.LedRedMaxMa, "_max_ma"), 0, 32_000, "Current limit"),
            <= Key.LedBlueMa => Number(Per("led.", key - Key.LedRedMa, "_ma"), 0, 32_000, 0, "Current after reset")
                .In(KeyScope.Boot),
            <= Key.LedLimitBlue => Flag(
                Per("led.", key - Key.LedLimitGreen + 1, "_transient_limit"),
                false,
                "Limit its transients, as red's are"),
            Key.LedBbmNs => Optional("led.bbm_ns", 0, 28_527, "Break before make, rounded up"),
            Key.LedPackage => Choice("led.package", "common-anode cathode-cathode-anode", 0, "LED wiring")
                .In(KeyScope.Off),
            Key.LedPowerSave => Flag("led.power_save", false, "Skip converter pulses at light load"),
            Key.LedDirectMode => Flag("led.direct_mode", false, "Switch solid colours by register").In(KeyScope.Off),
            Key.LedAutoOff => Flag("led.auto_off", false, "The chip blanks the LEDs as the supply drops"),
            Key.SupplyMinMv => Optional("supply.min_mv", 2300, 20_000, "Lowest supply in use"),
            Key.SupplyUvloMv => Optional("supply.uvlo_mv", 2300, 4500, "Lock-out threshold, rounded up"),
            Key.ShutdownVbiasUs => Optional("shutdown.vbias_us", 4, 1024, "Fast shutdown: VBIAS and VRST delay"),
            Key.ShutdownVofsUs => Optional("shutdown.vofs_us", 4, 1024, "Fast shutdown: VOFS and RESETZ delay"),
            Key.OutputsGpo => Number("outputs.gpo", 0, 15, 0, "The four USER_GPO bits"),
            _ => Flag("outputs.buck", false, "The general-purpose converter"),
        };

        private static KeyInfo Policy(Key key) => key switch
        {
            Key.LightSoftStartMs => Number("light.soft_start_ms", 0, 10_000, 0, "Current ramp as light starts"),
            Key.LightLeaseMs => Number("light.lease_ms", 0, 3_600_000, 0, "Light ends unless renewed; 0 is no lease"),
            Key.LightDimScale => Choice("light.dim_scale", "linear gamma", 0, "What dim's percent means"),
            Key.DerateHotPercent => Number("derate.hot_percent", 1, 100, 50, "Light while hot"),
            Key.DerateLowSupplyPercent => Number("derate.low_supply_percent", 1, 100, 50, "Light on a low supply"),
            Key.DerateHoldMs => Number("derate.hold_ms", 100, 600_000, 200, "Quiet time that ends a warning"),
            Key.BootPowerOn => Flag("boot.power_on", false, "Power up after reset").In(KeyScope.Boot),
            Key.BootStrobe => Text("boot.strobe", "Light after that, as strobe's arguments").In(KeyScope.Boot),
            _ => Number("boot.retries", 0, 10, 2, "Further tries after a fault or brown-out").In(KeyScope.Boot),
        };

        private static KeyInfo Calibration(Key key) => key switch
        {
            <= Key.WhiteBlueX => Optional(Per("white.", key - Key.WhiteRedX, "_x"), 1, 9999, "CIE 1931 x", 4),
            <= Key.WhiteBlueY => Optional(Per("white.", key - Key.WhiteRedY, "_y"), 1, 9999, "CIE 1931 y", 4),
            <= Key.WhiteBlueLmPerA => Optional(
                Per("white.", key - Key.WhiteRedLmPerA, "_lm_per_a"), 1, 100_000, "Flux", 1),
            <= Key.WhiteBlueMvPerA => Optional(
                Per("white.", key - Key.WhiteRedMvPerA, "_mv_per_a"), 1, 100_000, "SENS1 at that flux"),
            Key.MeasureFullScaleMv => Optional("measure.full_scale_mv", 100, 3600, "Reference at 100 % duty"),
            Key.MeasureVinDivider => Optional("measure.vin_divider", 1000, 100_000, "VINA's divider", 3),
            Key.MeasureVledDivider => Optional("measure.vled_divider", 1000, 100_000, "VLED's divider", 3),
            Key.MeasureSettleMs => Number("measure.settle_ms", 1, 1000, 20, "The PWM_IN filter's settling"),
            Key.MeasureCmpInverted => Flag("measure.cmp_inverted", false, "CMP_OUT is low above the reference"),
            Key.MeasureCalibrated => Flag("measure.calibrated", false, "The scales were checked with a meter"),
            Key.ThermistorR25Ohm => Optional("thermistor.r25_ohm", 100, 1_000_000, "From SENS2 to ground, at 25 C"),
            Key.ThermistorBetaK => Optional("thermistor.beta_k", 1000, 10_000, "B constant"),
            Key.ThermistorSeriesOhm => Optional("thermistor.series_ohm", 100, 1_000_000, "From its supply to SENS2"),
            _ => Optional("thermistor.supply_mv", 100, 20_000, "The divider's supply"),
        };

        private static KeyInfo Dmd(Key key) => key switch
        {
            Key.DmdFitted => Flag("dmd.fitted", false, "A DMD is on the rails"),
            Key.DmdAcceptRisk => Flag("dmd.accept_risk", false, "Power it without the park and 1.8 V pins"),
            Key.DmdParkMs => Optional("dmd.park_ms", 1, 1000, "Time that parking needs"),
            Key.DmdPart => Choice("dmd.part", "other DLP471TP", 0, "A DLP471TP is guarded through a TMP411"),
            Key.DmdCurve => Text("dmd.curve", "Derating points as DUTY:CELSIUS, duty rising"),
            Key.DmdLandedPercent => Number("dmd.landed_percent", 0, 100, 100, "Worst landed duty cycle"),
            Key.DmdDerateBandC =>
                Number("dmd.derate_band_c", 10, 300, 50, "Derating starts this far below the limit", 1),
            <= Key.DmdBlueMwPerA => Optional(
                Per("dmd.", key - Key.DmdRedMwPerA, "_mw_per_a"), 0, 100_000, "Light on the DMD"),
            Key.DmdOverfillPercent => Number("dmd.overfill_percent", 0, 900, 0, "Light outside the array", 1),
            Key.DmdUvPercent => Share("dmd.blue_uv_percent", "Blue's power below 410 nm"),
            Key.DmdBlu1Percent => Share("dmd.blue_blu1_percent", "Blue's power from 410 to 445 nm"),
            Key.DmdGreenBluPercent => Share("dmd.green_blu_percent", "Green's power below 475 nm"),
            Key.DmdIrPercent => Share("dmd.red_ir_percent", "Red's power above 800 nm"),
            Key.SensorBus => Number("sensor.bus", 1, 4, 1, "I2C bus"),
            Key.SensorAddress => Number("sensor.address", 0x4C, 0x4E, 0x4C, "76 for a TMP411A, 77 B, 78 C"),
            Key.SensorNFactor => Number("sensor.n_factor", 7066, 17_479, 10_080, "The diode's ideality", 4),
            _ => Number("sensor.offset_c", -300, 300, 0, "Ceramic test point minus sensor", 1),
        };

        private static string Per(string prefix, int colour, string suffix) => prefix + Colour.Name(colour) + suffix;

        private static KeyInfo Share(string name, string help) => Optional(name, 0, Ppm.Full, help, 4);
    }
}
