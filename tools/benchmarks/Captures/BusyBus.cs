namespace NfProj.Benchmarks;

/// <summary>
/// Writes a VCD of a DLPA2005's bus in sigrok's own layout. The bus is hardly ever idle and a tick is half a clock
/// period. That is sigrok-cli's best case, because its time grows with ticks and not with changes.
/// </summary>
internal static class BusyBus
{
    private const string Header = """
        $timescale 1 us $end
        $scope module bench $end
        $var wire 1 ! CLK $end
        $var wire 1 " MOSI $end
        $var wire 1 # MISO $end
        $var wire 1 $ CS $end
        $upscope $end
        $enddefinitions $end
        #0 0! 0" 0# 1$

        """;

    /// <summary>Returns the number of transfers: a read of the ID, then polls and new currents in turn.</summary>
    public static long Write(string path, long bytes)
    {
        using FileStream file = File.Create(path);
        using var text = new StreamWriter(file, bufferSize: 1 << 16);
        var random = new Random(1);
        text.Write(Header);
        long tick = Transfer(text, 0, [0x00, 0x00], [0x00, 0xC4]);
        long transfers = 1;
        for (; file.Position < bytes; transfers += 2)
        {
            tick = Transfer(text, tick, [0x0C, 0x00], [0x00, 0x00]);
            byte[] currents = [0x83, 1, (byte)random.Next(), 1, (byte)random.Next(), 1, (byte)random.Next()];
            tick = Transfer(text, tick, currents, new byte[currents.Length]);
        }

        text.Write($"#{tick + 2}\n");
        return transfers;
    }

    private static long Transfer(TextWriter text, long tick, byte[] mosi, byte[] miso)
    {
        text.Write($"#{tick += 2} 0$\n");
        (int lastOut, int lastIn) = (-1, -1);
        for (int bit = 0; bit < mosi.Length * 8; bit++)
        {
            int sent = mosi[bit / 8] >> (7 - bit % 8) & 1;
            int received = miso[bit / 8] >> (7 - bit % 8) & 1;
            text.Write($"#{++tick} 0!");
            text.Write(sent == lastOut ? "" : $" {sent}\"");
            text.Write(received == lastIn ? "" : $" {received}#");
            text.Write($"\n#{++tick} 1!\n");
            (lastOut, lastIn) = (sent, received);
        }

        text.Write($"#{++tick} 0!\n#{++tick} 1$\n");
        return tick;
    }
}
