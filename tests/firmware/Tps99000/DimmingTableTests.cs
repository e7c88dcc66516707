#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif
using NfProj.Tps99000;

namespace NfProj.Tests.Tps99000
{
    [TestClass]
    public class DimmingTableTests
    {
        [TestMethod]
        [DataRow(1600, 3, 2, 200)]
        [DataRow(2400, 6, 3, 37)]
        [DataRow(2, 1, 0, 445)]
        [DataRow(56, 6, 3, 2)]
        public void TheSettingsFallByUnderTwoPercentOverMoreThan5000(int fullUa, int amplitude, int time, int pulseUa)
        {
            int[] gainsOhm =
            {
                750, 1500, 3000, 6000, 9000, 12_000, 18_000, 24_000, 36_000, 48_000, 72_000, 96_000, 144_000, 288_000,
            };
            var table = new DimmingTable(fullUa, amplitude, time, pulseUa);
            double last = 1.01;
            for (int level = 0; level < DimmingTable.Count; level++)
            {
                double heightUa = table.Reference(level) * 2e6 / 4095 / gainsOhm[table.Gain(level)];
                double light = table.Pulses(level) == 0
                    ? heightUa / fullUa * table.TimePpm(level) / 1e6
                    : heightUa / pulseUa * table.Pulses(level) / 8 / (1 << (amplitude + time));
                Assert.IsTrue(light < last && last < light * 1.02);
                double listed = table.LightPpm(level) / 1e6;
                Assert.IsTrue(listed > light * 0.99 && listed < light * 1.01);
                last = light;
            }

            Assert.IsTrue(last < 1.0 / 5000);
        }

        [TestMethod]
        [DataRow(1_000_000, 1_000_000, 0)]
        [DataRow(125_000, 1_000_000, 0)]
        [DataRow(62_500, 500_000, 0)]
        [DataRow(31_250, 250_000, 0)]
        [DataRow(30_000, 0, 8)]
        [DataRow(15_000, 0, 4)]
        [DataRow(7000, 0, 2)]
        [DataRow(3500, 0, 1)]
        [DataRow(0, 0, 1)]
        public void AmplitudeGivesWayToTimeAndThenToPulses(int lightPpm, int timePpm, int pulses)
        {
            var table = new DimmingTable(1600, 3, 2, 200);
            int level = table.Nearest(lightPpm);
            Assert.AreEqual(pulses, table.Pulses(level));
            Assert.AreEqual(timePpm, pulses == 0 ? table.TimePpm(level) : 0);
        }
    }
}
