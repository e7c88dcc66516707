namespace NfProj.Cli.Soak;

/// <summary>Chance from a seed: SplitMix64, so that a seed means the same on every runtime.</summary>
internal sealed class Dice(long seed)
{
    private ulong _state = (ulong)seed;

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Fraction()
    {
        ulong mixed = _state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return ((mixed ^ (mixed >> 31)) >> 11) / (double)(1L << 53);
    }

    public bool Chance(double probability) => Fraction() < probability;

    /// <summary>Both ends included.</summary>
    public int Between(int lowest, int highest) => (int)(lowest + (long)(Fraction() * (1.0 + highest - lowest)));

    /// <summary>As likely in one decade as in another.</summary>
    public int Spread(int lowest, int highest) =>
        (int)Math.Round(lowest * Math.Pow((double)highest / lowest, Fraction()));

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    /// <summary>
    /// A bag to draw from, in which each choice is missing, rare or common. Leaving things out lets a run go deep
    /// into the rest.
    /// </summary>
    public List<T> Bag<T>(IReadOnlyList<T> choices) =>
        [OneOf(choices), .. choices.SelectMany(choice => Enumerable.Repeat(choice, OneOf(0, 0, 1, 1, 4)))];
}
