namespace NfProj.Devices.Native;

/// <summary>The serial port's receive ring, which fills whether or not the program runs.</summary>
public sealed class Uart
{
    /// <summary>Ten bits at 115200 baud.</summary>
    public const long ByteNs = 86_806;

    private readonly Microcontroller _mcu;
    private readonly Queue<byte> _ring = new();
    private readonly Action _announce;
    private int _capacity;
    private bool _announced;

    internal Uart(Microcontroller mcu)
    {
        _mcu = mcu;
        _announce = () =>
        {
            _announced = false;
            Received?.Invoke();
        };
    }

    public bool IsOpen => _capacity > 0;

    /// <summary>The bytes that wait to be read.</summary>
    public int Count => _ring.Count;

    internal Action? Received { get; set; }

    /// <summary>A byte has arrived. It is lost if the port is closed or the ring is full.</summary>
    public void Receive(byte value)
    {
        if (_ring.Count < _capacity)
        {
            _ring.Enqueue(value);
        }

        if (IsOpen && !_announced)
        {
            _announced = true;
            _mcu.Post(_announce);
        }
    }

    internal void Open(int capacity) => _capacity = capacity;

    internal byte Take() => _ring.Dequeue();
}
