namespace NfProj
{
    /// <summary>One duty of the loop. A step makes at most two device calls, so that INTZ never waits long.</summary>
    internal abstract class Activity
    {
        public const long Now = 0;
        public const long Never = long.MaxValue;

        /// <summary>The loop calls <see cref="Step"/> on every pass that it can spare from this time on.</summary>
        public long DueUs = Never;

        /// <summary>The loop's next less urgent activity.</summary>
        public Activity? Next;

        public abstract void Step(long nowUs);
    }
}
