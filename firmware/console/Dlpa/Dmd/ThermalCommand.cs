using NfProj.Chips;
using NfProj.Thermal;
using static NfProj.Thermal.ThermalGuard;

namespace NfProj.Terminal
{
    internal static class ThermalCommand
    {
        public static bool Step(Call call, ThermalGuard guard)
        {
            if (call.ArgumentCount > 0)
            {
                return call.EndWithUsage();
            }

            // The first reading in the extended range takes a moment after a reset.
            if (guard.Trouble != null)
            {
                return guard.Trouble == Starting
                    ? call.Wait()
                    : call.End(Refusal.Fault("sensor flags=" + guard.Trouble + "; " + Causes.Hint(Cause.Sensor)));
            }

            return call.Reply("sensor_c=" + Celsius(guard.SensorMc) + " array_c=" + Celsius(guard.ArrayMc) +
                " limit_c=" + Celsius(guard.LimitMc) +
                " derate_percent=" + Format.Int(call.Firmware.Light.Level.ThermalPpm / Ppm.Percent));
        }
    }
}
