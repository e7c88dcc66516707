namespace NfProj.Devices.Native;

public enum McuFamily
{
    Esp32,
    Esp32S3,
    Stm32,
}

/// <summary>
/// A microcontroller from one reset to the next: what nanoFramework's native code does beneath the device classes.
/// Once halted it is cut off from the board, so the program on it can run to the end of its pass and touch nothing.
/// </summary>
public sealed class Microcontroller
{
    /// <summary>The assumed cost of a pin, bus or serial call. The call takes effect at its end.</summary>
    public const long CallNs = 300_000;

    public const long ClockReadNs = 20_000;

    private const long QuantumNs = 20_000_000;
    private const long Stm32PollNs = 1_000_000;
    private const int EventQueueLength = 128;

    [ThreadStatic]
    private static Microcontroller? s_current;

    private readonly Queue<Action> _events = new(EventQueueLength);
    private long _resetNs;
    private long _stalledUntilNs;
    private long _yieldedNs;

    public Microcontroller(McuFamily family, VirtualClock clock, IWiring wiring)
    {
        Family = family;
        Clock = clock;
        Wiring = wiring;
        _resetNs = _yieldedNs = clock.NowNs;
        Pins = new PinBank(this);
        Serial = new Uart(this);
    }

    /// <summary>The one that the calling thread's program runs on. Each thread has its own.</summary>
    public static Microcontroller Current
    {
        get => s_current ?? throw new InvalidOperationException("This thread runs no emulated microcontroller.");
        set => s_current = value;
    }

    public McuFamily Family { get; }

    public PinBank Pins { get; }

    public Uart Serial { get; }

    public bool IsHalted { get; private set; }

    /// <summary>Whether the program is asleep in a wait.</summary>
    public bool IsWaiting { get; private set; }

    /// <summary>Whether the program has ended, so that nothing runs until a reset.</summary>
    public bool IsHung { get; private set; }

    /// <summary>Runs just before each device call takes effect. What it throws, the call throws.</summary>
    public Action<DeviceCall>? Calling { get; set; }

    internal VirtualClock Clock { get; private set; }

    internal IWiring Wiring { get; private set; }

    internal bool IsEsp32 => Family != McuFamily.Stm32;

    internal long UptimeNs => Clock.NowNs - _resetNs;

    internal long TickNs => IsEsp32 ? 10_000_000 : 100_000;

    private long LastTickNs => Clock.NowNs - (UptimeNs % TickNs);

    /// <summary>Freezes the program, as a garbage collection would. Timers and the serial receiver run on.</summary>
    public void StallUntil(long endNs) => _stalledUntilNs = Math.Max(_stalledUntilNs, endNs);

    /// <summary>Makes the clocks read as if the reset had been this much earlier.</summary>
    public void AddUptime(long durationNs) => _resetNs -= durationNs;

    /// <summary>Lets time pass with no program, and returns at the next reset.</summary>
    public void Hang()
    {
        bool never = false;
        IsHung = true;
        Sleep(-1, ref never);
    }

    public void Halt()
    {
        IsHalted = true;
        Calling = null;
        Wiring = new NoWiring();
        Clock.Interrupt();
        _resetNs -= Clock.NowNs;
        Clock = new VirtualClock();
        _stalledUntilNs = 0;
    }

    internal void Call(DeviceCall call)
    {
        Spend(CallNs);
        Calling?.Invoke(call);
    }

    /// <summary>Interprets for a while. Other threads get their turn only when the quantum ends.</summary>
    internal void Spend(long durationNs)
    {
        Block(durationNs);
        SitOutStall();
        if (Clock.NowNs - _yieldedNs >= QuantumNs)
        {
            DispatchEvents();
        }
    }

    /// <summary>Waits on hardware. Returns the time that passed, which is less if a reset cut it short.</summary>
    internal long Block(long durationNs)
    {
        VirtualClock clock = Clock;
        long startNs = clock.NowNs;
        do
        {
            clock.RunUntil(startNs + durationNs);
        }
        while (clock.NowNs < startNs + durationNs && clock == Clock);

        return clock.NowNs - startNs;
    }

    /// <summary>Sleeps until the signal is set. The timeout counts whole ticks, from the last tick.</summary>
    internal void Sleep(int timeoutMs, ref bool signal)
    {
        long ticks = ((timeoutMs * 1_000_000L) + TickNs - 1) / TickNs;
        long endNs = timeoutMs < 0 ? VirtualClock.Never - 1 : LastTickNs + (ticks * TickNs);
        long startNs = Clock.NowNs;

        // The native wait looks for events between RTOS delays. An ESP32 spins once less than a tick is left.
        long spinsFromNs = timeoutMs < 0 ? endNs : LastTickNs + (timeoutMs * 1_000_000L / TickNs * TickNs);
        DispatchEvents();
        IsWaiting = true;
        while (!signal && !IsHalted && Clock.NowNs < endNs)
        {
            Clock.RunUntil(endNs);
            if (!IsHalted && (!IsEsp32 || Clock.NowNs < spinsFromNs))
            {
                (long sinceNs, long pollNs) = IsEsp32 ? (_resetNs, TickNs) : (startNs, Stm32PollNs);
                Block(Math.Min(endNs - Clock.NowNs, pollNs - ((Clock.NowNs - sinceNs) % pollNs)));
            }

            SitOutStall();
            DispatchEvents();
        }

        IsWaiting = false;
    }

    /// <summary>Queues a handler for the dispatcher thread. A full queue drops its oldest entry.</summary>
    internal void Post(Action handler)
    {
        if (_events.Count == EventQueueLength)
        {
            _events.Dequeue();
        }

        _events.Enqueue(handler);
        Clock.Interrupt();
    }

    private void SitOutStall()
    {
        while (Clock.NowNs < _stalledUntilNs)
        {
            Clock.RunUntil(_stalledUntilNs);
        }
    }

    private void DispatchEvents()
    {
        _yieldedNs = Clock.NowNs;
        while (_events.TryDequeue(out Action? handler))
        {
            handler();
        }
    }

    private sealed class NoWiring : IWiring
    {
        public IFlash? Flash => null;

        public bool? Sense(int pin) => null;

        public bool TransferI2c(int address, ReadOnlySpan<byte> written, Span<byte> read) => false;

        public void EndTransfer(SpiPort port, ReadOnlySpan<byte> mosi, Span<byte> miso) => miso.Clear();

        public void BeginTransfer(SpiPort port)
        {
        }

        public void OutputChanged(int pin)
        {
        }

        public void SerialSent(string text)
        {
        }
    }
}

public enum DeviceCall
{
    PinSetup,
    PinRead,
    PinWrite,
    Pwm,
    Spi,
    I2c,
    SerialRead,
    SerialWrite,
    File,
}
