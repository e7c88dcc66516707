#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif
using NfProj.Models;

namespace NfProj.Tests.Models
{
    [TestClass]
    public class Tps99000ModelTests
    {
        private const string Mosi = "w a6-0 p d15-8 p d7-0 p x5";

        [TestMethod]
        public void ResetzRisesAfter51Ms()
        {
            Tps99000Model model = Off();
            model.SetProjOn(true);
            model.Pass(50_999);
            Assert.AreEqual(0x8007, model.Peek(0x05));
            Assert.IsFalse(model.ResetzHigh);
            model.Pass(1);
            Assert.AreEqual(0x8008, model.Peek(0x05));
            Assert.IsTrue(model.ResetzHigh);
        }

        [TestMethod]
        public void PowerDownParksThenDropsVoffsetLastWithin1780Us()
        {
            Tps99000Model model = Ready();
            model.SetProjOn(false);
            model.Pass(1000);
            Assert.IsFalse(model.ParkzHigh);
            Assert.AreEqual("8500 16000 -10000", model.Rails());
            model.Pass(279);
            Assert.AreEqual("8500 0 0", model.Rails());
            model.Pass(500);
            Assert.IsTrue(model.ResetzHigh);
            model.Pass(1);
            Assert.IsFalse(model.ResetzHigh);
            Assert.AreEqual(0x8022, model.Peek(0x05));
        }

        [TestMethod]
        [DataRow(19_999, 0x40)]
        [DataRow(20_000, 0x00)]
        [DataRow(199_999, 0x00)]
        [DataRow(200_001, 0x40)]
        public void Wd1WantsEachEdgeInsideItsWindow(int gapUs, int flag)
        {
            Tps99000Model model = Ready();
            Arm(model, ExampleRegister.Watchdog1, 200, 2000);
            model.Feed(1);
            model.Pass(gapUs);
            model.Feed(1);
            model.Pass(1000);
            Assert.AreEqual(flag, model.Peek(0x01) & 0xC0);
            Assert.AreEqual(flag == 0, model.ResetzHigh);
            Assert.AreEqual(flag == 0 ? 0 : 2, (model.Peek(0x05) >> 5) & 7);
        }

        [TestMethod]
        [DataRow(400, 0x80)]
        [DataRow(16_667, 0x00)]
        [DataRow(26_000, 0x80)]
        [DataRow(0, 0x80)]
        public void Wd2JudgesTheFramePeriod(int periodUs, int flag)
        {
            Tps99000Model model = Ready();
            model.SetFramePulses(periodUs);
            Arm(model, ExampleRegister.Watchdog2, 5, 250);
            model.Pass(1_000_000);
            Assert.AreEqual(flag, model.Peek(0x01) & 0xC0);
            Assert.AreEqual(flag == 0 ? 0 : 3, (model.Peek(0x05) >> 5) & 7);
        }

        [TestMethod]
        [DataRow("hot", 0x0004, 0x0000, 0x0C)]
        [DataRow("overheat", 0x0002, 0x0000, 0x00)]
        [DataRow("undervoltage", 0x8000, 0x1000, 0x02)]
        [DataRow("dmd-rail", 0x8008, 0x2000, 0x08)]
        [DataRow("supply", 0x8000, 0x0402, 0x05)]
        [DataRow("ldo", 0x8000, 0x0080, 0x0C)]
        [DataRow("checksum", 0x0400, 0x0000, 0x0C)]
        [DataRow("over-bright", 0x0010, 0x0000, 0x0C)]
        [DataRow("adc", 0x0800, 0x0000, 0x0C)]
        [DataRow("parity", 0x1000, 0x0000, 0x0C)]
        [DataRow("pulse-width", 0x4000, 0x0000, 0x0C)]
        [DataRow("chip-reset", 0x0000, 0x0000, 0x08)]
        public void EachCauseHasItsFlagsAndItsState(string cause, int flags, int railFaults, int state)
        {
            Tps99000Model model = Ready();
            Assert.IsTrue(model.SetCause(cause, true));
            model.Pass(100_000);
            Assert.AreEqual(flags, model.Peek(0x01) & ~0x20);
            Assert.AreEqual(railFaults, model.Peek(0x38));
            Assert.AreEqual(state, model.Peek(0x05) & 0x1F);
        }

        [TestMethod]
        public void OverheatingNeedsAToggleAndACoolDie()
        {
            Tps99000Model model = Ready();
            model.SetCause("overheat", true);
            model.Pass(1000);
            model.SetCause("overheat", false);
            model.Pass(100_000);
            Assert.AreEqual(0x8080, model.Peek(0x05));
            model.SetCause("hot", true);
            model.Toggle();
            model.Pass(100_000);
            Assert.IsFalse(model.ResetzHigh);
            model.SetCause("hot", false);
            model.Pass(51_000);
            Assert.IsTrue(model.ResetzHigh);
        }

        [TestMethod]
        [DataRow(false, 0x0D)]
        [DataRow(true, 0x0C)]
        public void LightNeedsItsEnablesAndStaysUnderTheLimit(bool headlight, int state)
        {
            Tps99000Model model = Ready();
            model.IsHeadlight = headlight;
            Write(model, ExampleRegister.RedReference, 0xFFF);
            Write(model, ExampleRegister.Gain, 2);
            Write(model, ExampleRegister.RedLimit, 300);
            Write(model, ExampleRegister.Illumination, 1);
            Assert.AreEqual(state, model.Peek(0x05) & 0x1F);
            Assert.AreEqual(0, model.LedCurrentUa(0, 1));
            model.DriveEnable = true;

            // 2 V over 3 kV/A, in any group; a blanking code is dark.
            Assert.AreEqual(666_666, model.LedCurrentUa(0, 0b1001));
            Assert.AreEqual(0, model.LedCurrentUa(0, 0b0100));
            model.SetCause("photodiode", true);
            Assert.AreEqual(900_000, model.LedCurrentUa(0, 1));
        }

        [TestMethod]
        [DataRow(4, 0x10)]
        [DataRow(3, 0x00)]
        public void AWriteWithBadParityOrCutShortIsFlaggedAndDropped(int length, int flip)
        {
            Tps99000Model model = Ready();
            model.Transfer(new byte[] { 0xC4, (byte)(0x01 ^ flip), 0x26, 0xC0 }, new byte[4], length);
            Assert.AreEqual(0, model.Peek(0x44));
            Assert.AreEqual(0x1000, model.Peek(0x01) & 0x1000);
            Assert.IsFalse(model.IntzHigh);
            model.Transfer(new byte[] { 0xC4, 0x01, 0x26, 0xC0 }, new byte[4], 4);
            Assert.AreEqual(0x29B, model.Peek(0x44));
        }

        [TestMethod]
        public void BesideAControllerTheDmdComesUpAndWritesAreIgnored()
        {
            Tps99000Model model = Off();
            model.BesideController = true;
            model.SetProjOn(true);
            model.Pass(100_000);
            Write(model, ExampleRegister.Command, 2);
            model.Pass(5000);
            Assert.AreEqual(0x800C, model.Peek(0x05));
        }

        private static Tps99000Model Off() => new(new BitPicture(Mosi, true), new BitPicture("x9 d15-0 p x6", true));

        private static Tps99000Model Ready()
        {
            Tps99000Model model = Off();
            model.SetProjOn(true);
            model.Pass(51_000);
            Write(model, ExampleRegister.Rails, 15);
            return model;
        }

        private static void Arm(Tps99000Model model, int watchdog, int open, int close)
        {
            Write(model, watchdog, open);
            Write(model, watchdog + 1, close);
            Write(model, watchdog + 2, 1);
        }

        private static void Write(Tps99000Model model, int address, int value)
        {
            long frame = new BitPicture(Mosi, true).Compose(true, address, value);
            model.BeginTransfer();
            for (int i = 0; i < 4; i++)
            {
                model.Exchange(BitPicture.ByteOf(frame, i));
            }

            model.EndTransfer();
        }
    }
}
