using System.IO.Pipes;
using System.IO.Ports;
using NfProj.Cli;
using NfProj.Cli.Sim;
using NfProj.Common;
using NfProj.Emulator;

namespace NfProj.Tests.Sim;

[TestClass]
public class PtyTests
{
    [TestMethod]
    [OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
    public async Task OneSerialClientAfterAnotherFindsTheSameBoard()
    {
        using var pipe = new AnonymousPipeServerStream();
        using var printed = new StreamReader(
            new AnonymousPipeClientStream(PipeDirection.In, pipe.ClientSafePipeHandle));
        using var stop = new CancellationTokenSource();
        var streams = new Streams(TextReader.Null, new StreamWriter(pipe), TextWriter.Null);
        Task<int> server = Task.Factory.StartNew(
            () => PtyServer.Serve(BoardProfile.Load(null), new BoardOptions(), streams, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        string device = await printed.ReadLineAsync(stop.Token).AsTask().WaitAsync(TimeSpan.FromMinutes(1), stop.Token);
        string Ask(string line)
        {
            using var port = new SerialPort(device, 115_200) { ReadTimeout = 60_000 };
            port.Open();
            port.Write(line + "\r");
            return port.ReadTo("ok\r\n");
        }

        try
        {
            Assert.EndsWith("> power on\r\n", Ask("power on"));
            Assert.StartsWith("> sim time\r\ntime_us=", Ask("sim time"));
            Assert.Contains("state=ready", Ask("status"));
        }
        finally
        {
            await stop.CancelAsync();
        }

        Assert.AreEqual(0, await server);
    }
}
