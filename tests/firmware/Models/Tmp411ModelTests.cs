#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif
using NfProj.Models;

namespace NfProj.Tests.Models
{
    [TestClass]
    public class Tmp411ModelTests
    {
        [TestMethod]
        [DataRow(0x00, 25_500, 0x1980)]
        [DataRow(0x00, -10_000, 0x0000)]
        [DataRow(0x04, -10_000, 0x3600)]
        [DataRow(0x04, 150_063, 0xD610)]
        public void TheFormatFollowsTheRangeFromTheNextConversion(int configuration, int milliC, int reading)
        {
            var sensor = new Tmp411Model { RemoteMilliC = milliC };
            sensor.Write(0x09, (byte)configuration);
            sensor.AdvanceTo(124_999);
            Assert.AreEqual(0, Read(sensor, 0x01, 2));
            sensor.AdvanceTo(125_000);
            Assert.AreEqual(reading, Read(sensor, 0x01, 2));
            Assert.AreEqual(configuration, Read(sensor, 0x03, 1));
        }

        [TestMethod]
        public void AMatchingNFactorReadsTrue()
        {
            // N = +1 stands for 1.011371; uncorrected, 298.15 K reads as 299.15 K.
            var sensor = new Tmp411Model { DiodeIdealityPpm = 1_011_371 };
            Convert(sensor);
            Assert.AreEqual(26 << 8, Read(sensor, 0x01, 2));
            sensor.Write(0x18, 1);
            Convert(sensor);
            Assert.AreEqual(25 << 8, Read(sensor, 0x01, 2));
        }

        [TestMethod]
        public void OpenLatchesUntilItIsReadWithTheFaultGone()
        {
            var sensor = new Tmp411Model { DiodeOpen = true };
            Assert.AreEqual(0, Read(sensor, 0x02, 1));
            Convert(sensor);
            Assert.AreEqual(4, Read(sensor, 0x02, 1));
            sensor.DiodeOpen = false;
            Assert.AreEqual(4, Read(sensor, 0x02, 1));
            Assert.AreEqual(0, Read(sensor, 0x02, 1));
        }

        [TestMethod]
        public void ThermHasTenDegreesOfHysteresis()
        {
            var sensor = new Tmp411Model { RemoteMilliC = 61_000 };
            sensor.Write(0x19, 60);
            Convert(sensor);
            sensor.RemoteMilliC = 51_000;
            Convert(sensor);
            Assert.IsFalse(sensor.ThermHigh);
            sensor.RemoteMilliC = 50_000;
            Convert(sensor);
            Assert.IsTrue(sensor.ThermHigh);
        }

        [TestMethod]
        public void ItResetsIdentifiesItselfAndCanFallSilent()
        {
            var sensor = new Tmp411Model();
            sensor.Write(0x09, 0x04);
            sensor.Write(0xFC, 0);
            Assert.AreEqual(0, Read(sensor, 0x03, 1));
            Assert.AreEqual(0x55, Read(sensor, 0xFE, 1));
            Assert.AreEqual(0x12, Read(sensor, 0xFF, 1));
            sensor.Acknowledges = false;
            Assert.IsFalse(sensor.Write(0x09, 0) || sensor.Read(0xFE, new byte[1], 1));
        }

        private static void Convert(Tmp411Model sensor) => sensor.AdvanceTo(sensor.NextConversionUs);

        private static int Read(Tmp411Model sensor, byte register, int length)
        {
            byte[] bytes = new byte[2];
            sensor.Read(register, bytes, length);
            return length == 1 ? bytes[0] : (bytes[0] << 8) | bytes[1];
        }
    }
}
