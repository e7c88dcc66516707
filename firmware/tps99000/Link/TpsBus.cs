using System.Collections;
using NfProj.Hardware;

namespace NfProj.Tps99000
{
    /// <summary>The one way to the chip's SPI port: whole frames, with their parity made and checked.</summary>
    internal sealed class TpsBus
    {
        /// <summary>What a read gives if the answer's parity, or a fixed bit, is wrong.</summary>
        public const int BadAnswer = -1;

        private readonly ArrayList _registers = new();
        private readonly ISpiLink _spi;
        private readonly SpiFrame _frame;
        private readonly byte[] _send;
        private readonly byte[] _receive;

        // Parity is a sum of bits, so a write's frame is that of a zero with one entry here for each nibble of data.
        private readonly long[] _nibbleFlips = new long[4 * 16];

        public TpsBus(ISpiLink spi, SpiFrame frame)
        {
            _spi = spi;
            _frame = frame;
            _send = new byte[frame.Bytes];
            _receive = new byte[frame.Bytes];
            long zero = frame.WriteFrame(0, 0);
            for (int i = 0; i < _nibbleFlips.Length; i++)
            {
                _nibbleFlips[i] = frame.WriteFrame(0, (i % 16) << (i / 16 * 4)) ^ zero;
            }
        }

        /// <summary>The one object for an address.</summary>
        public TpsRegister Register(int address)
        {
            foreach (TpsRegister known in _registers)
            {
                if (known.Address == address)
                {
                    return known;
                }
            }

            var register = new TpsRegister(address, new byte[_send.Length], _frame.WriteFrame(address, 0));
            Unpack(_frame.ReadFrame(address), register.ReadFrame);
            _registers.Add(register);
            return register;
        }

        public int Read(TpsRegister register)
        {
            byte[] receive = _receive;
            _spi.Transfer(register.ReadFrame, receive, receive.Length);
            long answer = 0;
            foreach (byte part in receive)
            {
                answer = (answer << 8) | part;
            }

            // A poll nearly always repeats its last answer, which then needs no decoding.
            if (answer != register.LastAnswer)
            {
                register.LastAnswer = answer;
                register.LastValue = _frame.Answer(answer, register.Address);
            }

            return register.LastValue;
        }

        public void Write(TpsRegister register, int value)
        {
            long[] flips = _nibbleFlips;
            long frame = register.ZeroWriteFrame ^ flips[value & 15] ^ flips[16 + ((value >> 4) & 15)] ^
                flips[32 + ((value >> 8) & 15)] ^ flips[48 + (value >> 12)];
            Unpack(frame, _send);
            register.Written = value;
            _spi.Transfer(_send, _receive, _send.Length);
        }

        private static void Unpack(long frame, byte[] bytes)
        {
            for (int i = bytes.Length - 1; i >= 0; i--)
            {
                bytes[i] = (byte)frame;
                frame >>= 8;
            }
        }
    }

    /// <summary>An address with its frames worked out in advance.</summary>
    internal sealed class TpsRegister
    {
        public const int NeverWritten = -1;

        public readonly int Address;
        public readonly byte[] ReadFrame;
        public readonly long ZeroWriteFrame;
        public long LastAnswer = -1;
        public int LastValue;

        /// <summary>The value last written.</summary>
        public int Written;

        public TpsRegister(int address, byte[] readFrame, long zeroWriteFrame)
        {
            Address = address;
            ReadFrame = readFrame;
            ZeroWriteFrame = zeroWriteFrame;
        }
    }
}
