using System.ComponentModel;
using System.Diagnostics;

namespace NfProj.Benchmarks;

/// <summary>What one run of a program cost, start-up included.</summary>
internal sealed record ProcessCost(double WallSeconds, double CpuSeconds, double PeakMegabytes)
{
    private static readonly TimeSpan SamplePeriod = TimeSpan.FromMilliseconds(10);

    /// <summary>Runs the command with its standard output sent to a file.</summary>
    /// <exception cref="Win32Exception">The program is not installed.</exception>
    public static ProcessCost Measure(string[] command, string outputPath)
    {
        using FileStream output = File.Create(outputPath);
        var wall = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
        })!;
        Task copy = process.StandardOutput.BaseStream.CopyToAsync(output);
        TimeSpan cpu = TimeSpan.Zero;
        long peakBytes = 0;

        // Unix forgets a process's counters when it ends, so they are sampled while it runs.
        while (!process.WaitForExit(SamplePeriod))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, Math.Max(process.PeakWorkingSet64, process.WorkingSet64));
                cpu = process.TotalProcessorTime;
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended between two readings.
            }
        }

        copy.Wait();
        return process.ExitCode == 0
            ? new ProcessCost(wall.Elapsed.TotalSeconds, cpu.TotalSeconds, peakBytes / 1e6)
            : throw new InvalidOperationException($"{string.Join(' ', command)} exited with {process.ExitCode}");
    }

    public override string ToString() =>
        $"wall {WallSeconds,7:F2} s   cpu {CpuSeconds,7:F2} s   peak {PeakMegabytes,4:F0} MB";
}
