using NfProj.Devices.Native;

namespace NfProj.Devices;

/// <summary>Stands in for System.DateTime. It moves in RTOS ticks: 0.1 ms on STM32, 10 ms on ESP32.</summary>
public readonly record struct DateTime(long Ticks)
{
    private const long NsPerTick = 100;

    // The calendar does not start at zero, so a program has to subtract its first reading.
    private static readonly long ResetTicks = new System.DateTime(1980, 1, 1).Ticks;

    public static DateTime UtcNow
    {
        get
        {
            Microcontroller mcu = Microcontroller.Current;
            mcu.Spend(Microcontroller.ClockReadNs);
            return new(ResetTicks + (mcu.UptimeNs / mcu.TickNs * mcu.TickNs / NsPerTick));
        }
    }
}
