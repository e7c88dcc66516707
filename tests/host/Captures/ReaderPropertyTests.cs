using CsCheck;
using NfProj.Common;
using NfProj.Tests.Properties;

namespace NfProj.Tests.Captures;

[TestClass]
public sealed class ReaderPropertyTests
{
    private const int HangMs = 120_000;

    /// <summary>An edit: where, in thousandths of the file; how many bytes go; and what takes their place.</summary>
    private static readonly Gen<(int Place, int Removed, byte[] Added)> Edit = Gen.Select(
        Gen.Int[0, 999],
        Gen.Frequency((8, Gen.Int[0, 3]), (1, Gen.Int[0, 5000])),
        Gen.OneOf(Gen.Byte, Gen.Char["01#$,;\"\n .-erbx9"].Select(c => (byte)c)).Array[0, 3]);

    [TestMethod]
    [Timeout(HangMs, CooperativeCancellation = false)]
    [DataRow("vcd")]
    [DataRow("sr")]
    [DataRow("raw")]
    [DataRow("table")]
    [DataRow("packets")]
    public void ADamagedFileIsReadInOrderOrRefused(string format)
    {
        byte[] sound = Recording.WithPins().Pin("PROJ_ON", true).Spi("0000", "C4").Light(1, 5).Spi("83CA").Save(format);
        int refused = 0;
        Seeded.ForEach(Edit.Array[1, 3], count: 500, edits =>
        {
            try
            {
                List<long> timesNs = Reading.Of(edits.Aggregate(sound, Apply)).TimesNs;
                CollectionAssert.AreEqual(timesNs.Order().ToList(), timesNs);
            }
            catch (BadInputException refusal)
            {
                Assert.StartsWith("file: ", refusal.Message);
                refused++;
            }
        });
        Assert.IsInRange(50, 499, refused);
    }

    [TestMethod]
    [DataRow("vcd")]
    [DataRow("sr")]
    [DataRow("raw")]
    [DataRow("table")]
    [DataRow("packets")]
    public void AnyTrafficComesBack(string format) =>
        Seeded.ForEach(Gen.Select(Gen.Byte.Array[1, 9], Gen.Int[0, 300]).Array[2, 6], count: 30, transfers =>
        {
            var recording = new Recording();
            List<string> expected = [];
            long timeUs = 10;
            foreach ((byte[] bytes, int pauseUs) in transfers)
            {
                (string mosi, string miso) = (Convert.ToHexString(bytes), Convert.ToHexString([.. bytes.Reverse()]));
                recording.Spi(mosi, miso).Wait(pauseUs);
                expected.Add($"{timeUs * 1000} {mosi}/{miso}");
                timeUs += 16 * bytes.Length + 12 + pauseUs;
            }

            Assert.AreEqual(string.Join('|', expected), Reading.Of(recording.Save(format)).Events);
        });

    // CsCheck's own seed fixes only the first case of a run; a generator of our own fixes them all.
    private static byte[] Apply(byte[] file, (int Place, int Removed, byte[] Added) edit)
    {
        int start = file.Length * edit.Place / 1000;

        // Half of the short edits overwrite, which leaves the offsets inside a zip archive valid.
        int removed = edit.Removed < 2 ? edit.Added.Length : edit.Removed;
        return [.. file[..start], .. edit.Added, .. file[Math.Min(file.Length, start + removed)..]];
    }
}
