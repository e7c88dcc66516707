namespace NfProj.Chips
{
    /// <summary>Tries a step. Returns null when it is done, and otherwise one word for what was seen instead.</summary>
    internal delegate string? PowerAction();

    /// <summary>One named step of a power sequence: a hold, then an action that is tried until its deadline.</summary>
    internal sealed class PowerStep
    {
        public readonly string Name;
        public readonly PowerAction? Action;
        public int HoldMs;

        /// <summary>0 for a step that is tried for as long as it takes, even after an exception.</summary>
        public int DeadlineMs;
        public string Wanted = string.Empty;
        public Cause OnTimeout;

        public PowerStep(string name, PowerAction? action)
        {
            Name = name;
            Action = action;
        }

        public static PowerStep Hold(string name, int holdMs) => new(name, null) { HoldMs = holdMs };

        public PowerStep Within(int deadlineMs, string wanted, Cause onTimeout)
        {
            DeadlineMs = deadlineMs;
            Wanted = wanted;
            OnTimeout = onTimeout;
            return this;
        }
    }
}
