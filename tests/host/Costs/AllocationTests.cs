using NfProj.Benchmarks;
using NfProj.Common;

namespace NfProj.Tests.Costs;

/// <summary>What must never give the interpreter's garbage collector a reason to run, beyond device calls.</summary>
[TestClass]
public sealed class AllocationTests
{
    public static IEnumerable<string> Boards => Scenes.Profiles.Select(profile => profile.Name);

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void AnIdleLoopAllocatesNothing(string board) =>
        AssertPollsAndAllocatesNothing([.. Paths.Idle(BoardProfile.Load(board), lit: false)]);

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void APlayingStrobeAllocatesNothing(string board) =>
        AssertPollsAndAllocatesNothing([.. Paths.Idle(BoardProfile.Load(board), lit: true)]);

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void IntzToDarkAllocatesNothingAndMakesTwoTransfersAtMost(string board)
    {
        Sample[] faults = [.. Paths.IntzToDark(BoardProfile.Load(board))];

        AssertPollsAndAllocatesNothing(faults);
        Assert.IsLessThanOrEqualTo(2, faults.Max(fault => fault.Cost.Transfers));
    }

    [TestMethod]
    public void PwmFramesCostNothing() =>
        Assert.AreEqual(default, Paths.PwmFrames(BoardProfile.Load("esp32s3-dlpa2005")).Single().Cost);

    [TestMethod]
    public void TheCounterSeesWhatACommandAllocates()
    {
        using var counted = new CountedBoard(BoardProfile.Load("esp32s3-dlpa2005"));

        List<Pass> passes = counted.Record(() => counted.Board.Require("status"));

        Assert.IsGreaterThan(0, Cost.Of(passes.SelectMany(pass => pass.Path)).Allocations);
    }

    private static void AssertPollsAndAllocatesNothing(Sample[] samples)
    {
        Assert.IsGreaterThan(0, samples.Sum(sample => sample.Cost.Transfers));
        IEnumerable<string> allocating = samples
            .SelectMany(sample => sample.Path)
            .Where(block => block.Cost.Allocations > 0)
            .Select(block => block.Method);
        Assert.AreEqual("", string.Join(", ", allocating.Distinct()));
    }
}
