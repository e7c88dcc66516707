using System.Reflection;
using NfProj.App;
using NfProj.Common;
using NfProj.Emulator;
using NfProj.Profiles;

namespace NfProj.Benchmarks;

/// <summary>One <see cref="Application.RunOnce"/>.</summary>
/// <param name="Path">The blocks that it ran, in order.</param>
/// <param name="LeftLightSettled">Whether all that was asked of the light had been done when it ended.</param>
internal sealed record Pass(Block[] Path, bool LeftLightSettled)
{
    public bool Enters(string method) => Path.Any(block => block.Method == method);
}

/// <summary>An emulated board that runs the instrumented firmware.</summary>
internal sealed class CountedBoard : IDisposable
{
    private List<Pass>? _passes;

    public CountedBoard(BoardProfile profile) =>
        Board = new EmulatedBoard(profile, new BoardOptions { Firmware = text => new CountedFirmware(text, this) });

    public EmulatedBoard Board { get; }

    /// <summary>The passes that end while the action runs.</summary>
    public List<Pass> Record(Action action)
    {
        List<Pass> passes = _passes = [];
        action();
        _passes = null;
        return passes;
    }

    public List<Pass> Record(TimeSpan duration) => Record(() => Board.Wait(duration));

    public void Dispose() => Board.Dispose();

    private sealed class CountedFirmware : IFirmware
    {
        private readonly CountedBoard _owner;
        private readonly Action _runOnce;
        private readonly Func<bool> _lightIsSettled;

        public CountedFirmware(string profileText, CountedBoard owner)
        {
            object app = Activator.CreateInstance(CountingContext.Firmware.CopyOf(typeof(Application)), profileText)!;
            object firmware = app.GetType().GetProperty(nameof(Application.Firmware))!.GetValue(app)!;
            object light = firmware.GetType().GetField(nameof(Firmware.Light))!.GetValue(firmware)!;
            MethodInfo isSettled = light.GetType().GetProperty(nameof(Lighting.Light.IsSettled))!.GetMethod!;
            _owner = owner;
            _runOnce = app.GetType().GetMethod(nameof(Application.RunOnce))!.CreateDelegate<Action>(app);
            _lightIsSettled = isSettled.CreateDelegate<Func<bool>>(light);
        }

        /// <summary>The copy's settings are of another type, so the rules keep to the profile's.</summary>
        public Settings? Settings => null;

        public void RunOnce()
        {
            Block[] path = CountingContext.Firmware.Record(_runOnce);
            _owner._passes?.Add(new Pass(path, _lightIsSettled()));
        }
    }
}
