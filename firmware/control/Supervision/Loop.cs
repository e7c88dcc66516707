using System;
using NfProj.Hardware;
using NfProj.Lighting;

namespace NfProj.Supervision
{
    /// <summary>
    /// The one loop that owns the bus, the pins and all state. A pass looks at INTZ and then does one short thing:
    /// a timed edge, or a step of the most urgent activity that is due.
    /// </summary>
    internal sealed class Loop
    {
        /// <summary>A pin read and the clock: the least that a further pass costs.</summary>
        public const int PassUs = 350;

        /// <summary>A step of two device calls, and the start of the next pass.</summary>
        private const int StepUs = 1100;

        private const int LongestWaitUs = 1_000_000;
        private const int MostFailedPasses = 8;

        /// <summary>The time that the present step may take before a timed edge is due.</summary>
        public long SpareUs;

        private readonly IBoard _board;
        private readonly IClock _clock;
        private readonly Supervisor _supervisor;
        private readonly Light _light;
        private readonly int _tickUs;
        private readonly int _longestLitWaitUs;
        private Activity[] _activities = new Activity[0];
        private Activity? _console;
        private int _failedPasses;

        public Loop(IBoard board, int tickUs, Supervisor supervisor, Light light)
        {
            _board = board;
            _clock = board.Clock;
            _tickUs = tickUs;

            // The ESP32 sleeps through whole ticks, deaf to INTZ. Through less than one it polls instead.
            _longestLitWaitUs = tickUs > 1000 ? tickUs - 1000 : LongestWaitUs;
            _supervisor = supervisor;
            _light = light;
        }

        /// <summary>Adds an activity, less urgent than those before it. The last is the console.</summary>
        public void Add(Activity? activity)
        {
            if (activity != null)
            {
                var longer = new Activity[_activities.Length + 1];
                Array.Copy(_activities, longer, _activities.Length);
                longer[_activities.Length] = activity;
                _activities = longer;
                _console = activity;
            }
        }

        /// <summary>Makes one pass, and sleeps if nothing is due.</summary>
        public void RunOnce()
        {
            try
            {
                _supervisor.Guard();
                int sleepMs = Work();
                if (sleepMs > 0)
                {
                    _board.Wait(sleepMs);
                }
            }
            catch (Exception exception)
            {
                Recover(exception);
            }
        }

        /// <summary>Returns how many milliseconds may be slept.</summary>
        private int Work()
        {
            long nowUs = _clock.NowUs();
            long edgeUs = _light.NextEdgeUs;
            SpareUs = edgeUs - nowUs;
            if (SpareUs < StepUs)
            {
                if (SpareUs < PassUs)
                {
                    while (nowUs < edgeUs)
                    {
                        nowUs = _clock.NowUs();
                    }

                    _light.PlayEdge(nowUs);
                }

                return 0;
            }

            long wakeUs = nowUs + (_light.Table == null ? LongestWaitUs : _longestLitWaitUs);
            foreach (Activity activity in _activities)
            {
                long dueUs = activity.DueUs;
                if (dueUs < wakeUs)
                {
                    if (dueUs <= nowUs)
                    {
                        activity.Step(nowUs);
                        return 0;
                    }

                    wakeUs = dueUs;
                }
            }

            // Whatever ends the wait may be a typed character.
            _console!.DueUs = Activity.Now;
            _failedPasses = 0;

            // A sleep may run a tick over, so the last stretch before a timed edge is spent awake.
            long edgeSleepMs = (SpareUs - _tickUs - StepUs) / 1000;
            long sleepMs = (wakeUs - nowUs + 999) / 1000;
            return (int)(edgeSleepMs < 0 ? 0 : edgeSleepMs < sleepMs ? edgeSleepMs : sleepMs);
        }

        private void Recover(Exception exception)
        {
            try
            {
                _supervisor.OnException(exception);
            }
            catch (Exception)
            {
                // The fault is latched all the same, and the shutdown tries again to go dark.
            }

            if (++_failedPasses >= MostFailedPasses)
            {
                _failedPasses = 0;
                _supervisor.ForceOff();
            }
        }
    }
}
