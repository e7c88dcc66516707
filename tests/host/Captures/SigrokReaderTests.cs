using System.Buffers.Binary;
using System.Text;

namespace NfProj.Tests.Captures;

[TestClass]
public sealed class SigrokReaderTests
{
    private const string Metadata = "[device 1]\ncapturefile=logic-1\nsamplerate=2.5 kHz\nunitsize=1\nprobe2=PROJ_ON\n";

    private static byte[] Session(string metadata, params (string, byte[])[] chunks) =>
        Recording.Zip([("metadata", Encoding.UTF8.GetBytes(metadata)), .. chunks]);

    [TestMethod]
    [DataRow(1, 5)]
    [DataRow(2, 1000)]
    [DataRow(3, 7)]
    public void ChunksAreJoinedInTheOrderOfTheirNumbers(int sampleBytes, int chunkBytes) => Assert.AreEqual(
        "10000 074C/0F0F",
        Reading.Of(new Recording().Spi("074C", "0F0F").Sigrok(sampleBytes, chunkBytes)).Events);

    [TestMethod]
    public void TheFirstVersionHasOneEntry() => Assert.AreEqual(
        "0 ProjOn=0|1200000 ProjOn=1", Reading.Of(Session(Metadata, ("logic-1", [0, 1, 0, 2, 3]))).Events);

    [TestMethod]
    [DataRow("samplerate=2.5 kHz", "samplerate=0 Hz", "samplerate cannot be '0 Hz'")]
    [DataRow("samplerate=2.5 kHz", "", "has no samplerate")]
    [DataRow("unitsize=1", "unitsize=0", "unitsize cannot be '0'")]
    [DataRow("unitsize=1", "unitsize=2", "'logic-1-1' is cut off inside sample 1")]
    [DataRow("logic-1", "logic-2", "'logic-2-1' are missing")]
    public void BadMetadataIsRefused(string good, string bad, string message) =>
        Assert.Contains(message, Reading.Refusal(Session(Metadata.Replace(good, bad), ("logic-1-1", [0, 0, 0]))));

    [TestMethod]
    public void DamageIsLocated()
    {
        byte[] file = Session(Metadata, ("logic-1-1", "samples"u8.ToArray()));
        Assert.Contains("should end at byte 100", Reading.Refusal(file[..100]));

        file[file.AsSpan().IndexOf("samples"u8)] ^= 2;
        Assert.Contains("'logic-1-1' is corrupt", Reading.Refusal(file));
        Assert.Contains(
            "'logic-1-2' are missing", Reading.Refusal(Session(Metadata, ("logic-1-1", []), ("logic-1-3", []))));
        Assert.Contains("export raw data as CSV", Reading.Refusal(Recording.Zip(("meta.json", []))));
    }

    [TestMethod]
    public void TheUnpackedSizeIsRefusedBeforeAnythingIsUnpacked()
    {
        const int SizeOffsetInDirectory = 24;
        byte[] file = Session(Metadata, [.. Enumerable.Range(1, 20).Select(n => ($"logic-1-{n}", new byte[1]))]);
        Span<byte> rest = file.AsSpan(file.AsSpan().IndexOf("PK\x01\x02"u8) + 1);
        for (int at; (at = rest.IndexOf("PK\x01\x02"u8)) >= 0; rest = rest[(at + 1)..])
        {
            BinaryPrimitives.WriteUInt32LittleEndian(rest[(at + SizeOffsetInDirectory)..], 4_000_000_000);
        }

        Assert.Contains("limit of 64 GiB", Reading.Refusal(file));
        Assert.Contains("limit of 4 MiB", Reading.Refusal(Session(new string('#', 5_000_000))));
    }
}
