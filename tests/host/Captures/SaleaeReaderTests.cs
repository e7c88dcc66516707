namespace NfProj.Tests.Captures;

[TestClass]
public sealed class SaleaeReaderTests
{
    private const string Table = "name,type,start_time,duration,\"mosi\",\"miso\"\n";
    private const string Packets = "Time [s],Packet ID,MOSI,MISO\n";

    private const string TwoAnalyzers = """
        name,type,start_time,duration,"input_type","miso","mosi"
        "PMIC","enable",1e-06,2e-09,,,
        "Flash","enable",1e-06,2e-09,,,
        "my hla","mytype",1e-06,2e-09,"enable",,
        "PMIC","result",2e-06,2e-09,,0x0F,0x07
        "Flash","result",2e-06,2e-09,,0xFF,0x9F
        "PMIC","disable",3e-06,2e-09,,,
        "Flash","disable",3e-06,2e-09,,,
        """;

    [TestMethod]
    [DataRow(
        "Time[s], PROJ_ON, VBIAS\n-1.5e-003, 0, 0.25\n0, 1, 18\n",
        "-1500000 ProjOn=0|-1500000 Vbias=0.25|0 ProjOn=1|0 Vbias=18")]
    [DataRow(Packets + "0,0,7,200\n1,0,76,15\n2,,0b1000 0001,H (0x48)", "0 074C/C80F|2000000000 81/48")]
    [DataRow(Packets + "0,0,'7',7\n1,1,COMMA,' '", "0 07/37|1000000000 2C/20")]
    [DataRow(Packets + "0,4,0x07,\n1,4,0x4C,", "0 074C/0000")]
    [DataRow(Packets + "0,0.0,7.0,15.0\n# a note\n1,,76.0,15.0", "0 07/0F|1000000000 4C/0F")]
    public void EachSpellingIsUnderstood(string csv, string events) => Assert.AreEqual(events, Reading.Of(csv).Events);

    [TestMethod]
    public void TimeStampsKeepTheirNanoseconds() => Assert.AreEqual("1000000023 07/0F", Reading.Of(Table + """
        SPI,disable,2022-06-29T23:59:59.591152100+00:00,0,,
        SPI,enable,2022-06-30T00:00:00.591152123+00:00,0,,
        SPI,result,2022-06-30T00:00:00.6+00:00,0,0x07,0x0F
        SPI,disable,2022-06-30T00:00:01+00:00,0,,
        """).Events);

    [TestMethod]
    public void OneAnalyzerOfSeveralIsChosen()
    {
        Assert.Contains("are 'PMIC', 'Flash'; choose one with --analyzer", Reading.Refusal(TwoAnalyzers));
        Assert.AreEqual("1000 07/0F", Reading.Of(TwoAnalyzers, new() { Analyzer = "pmic" }).Events);
    }

    [TestMethod]
    [DataRow(Table + "A,enable,0,0,,\nA,result,1,0,\"7\",\".\"\nA,disable,2,0,,", "radix to Hexadecimal")]
    [DataRow(Table + "A,enable,0,0,,\nA,result,1,0,\"7\",\"1\"\nA,disable,2,0,,", "radix to Hexadecimal")]
    [DataRow(Table + "A,enable,0,0,,\nA,result,1,0,\"\\0\",\"\n\"\nA,result,1,0,\"\"\"\",e", "radix to Hexadecimal")]
    [DataRow(Table + "A,result,1,0,0x07,0x00", "assign the SPI analyzer's Enable channel")]
    [DataRow(Table + "A,enable,0,0,,\nA,result,1,0,0x07,0x00\nA,enable,2,0,,", "line 4: an enable or disable row")]
    [DataRow(Table + "A,disable,0,0,,\nA,result,1,0,0x07,0x00", "line 3: an enable or disable row")]
    [DataRow(Packets + "0,0,0x0C,0x00\n1,0,0x00,0x00\n2,0,0x0C,0x00", "same packet ID, so the chip-select")]
    [DataRow(Packets + "0,1,0x0C,0x00\n1,0,0x00,0x00", "line 3: the packet IDs do not count up")]
    [DataRow("Time [s], Analyzer Name, Decoded Protocol Result\n0,SPI,MOSI: 0x46;  MISO: 0x00", "the data table")]
    public void AnExportThatLostSomethingIsRefused(string csv, string advice) =>
        Assert.Contains(advice, Reading.Refusal(csv));

    [TestMethod]
    [DataRow("Time [s],CLK,CS\n0,0,1\n\n\n1,1", "line 5: 'CS' has no value")]
    [DataRow("My capture\nTime [s],CLK,CS\n0,0,2", "line 3: '2' under 'CS' is not 0 or 1")]
    [DataRow("Time [s],CLK,CS\n2,0,1\n1,1,1", "line 3: time goes back")]
    [DataRow("Time [s],CLK,CS\n0,5,0,1", "line 2: there are more fields than columns; a decimal comma")]
    [DataRow("Time [s];CLK;CS\n1.234,5;0;1", "line 2: '1.234,5' under 'Time [s]' is not a time")]
    [DataRow(Packets + "0,0,0x07,0x0F\n1,1,0x4C,0x0", "line 3: '0x0' under 'MISO' is not a word")]
    [DataRow(Packets + "0,0,0x107,0x0F", "give the size with --word-bits")]
    [DataRow(Table + "A,enable,0,0,,\nA,result,1,0,0x07,0x00\nA,disa", "line 4: ")]
    [DataRow(Packets + "0,0,0x07,0x0F\n####,0,0x4C,0x0F", "line 3: '####' under 'Time [s]' is not a time")]
    [DataRow("Time [s],CLK,CS\n", "no rows follow the header")]
    public void DamageIsLocated(string csv, string message) => Assert.Contains(message, Reading.Refusal(csv));

    [TestMethod]
    public void AnOverlongRowIsRefused() =>
        Assert.Contains("line 3: the line is longer", Reading.Refusal("Time [s],CS\n0,1\n" + new string('1', 70_000)));
}
