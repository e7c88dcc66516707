using System;
using NfProj.Hardware;
using NfProj.Lighting;

namespace NfProj.Supervision
{
    /// <summary>
    /// The one loop that owns the bus, the pins and all state. A pass looks at INTZ and then does one short thing:
    /// a timed edge, or a step of the most urgent activity that is due.
    /// </summary>
    internal sealed class Loop : Activity
    {
        /// <summary>A pin read and the clock: the least that a further pass costs.</summary>
        public const int PassUs = 350;

        /// <summary>A step of two device calls, and the start of the next pass.</summary>
        private const int StepUs = 1100;

        /// <summary>Two reads of the clock.</summary>
        private const int OnTimeUs = 40;

        private const int LongestWaitUs = 1_000_000;
        private const int MostFailedPasses = 8;

        /// <summary>The time that the present step may take before a timed edge is due.</summary>
        public long SpareUs;

        private readonly IBoard _board;
        private readonly IClock _clock;
        private readonly Supervisor _supervisor;
        private readonly Light _light;
        private readonly StrobeEngine _engine;
        private readonly int _tickUs;
        private readonly int _longestLitWaitUs;
        private Activity _last;
        private int _failedPasses;

        public Loop(IBoard board, int tickUs, Supervisor supervisor, Light light)
        {
            _board = board;
            _clock = board.Clock;
            _engine = light.Engine;
            _tickUs = tickUs;
            _last = this;
            DueUs = Now;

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
                activity.Next = this;
                _last = _last.Next = activity;
            }
        }

        /// <summary>Makes one pass, and sleeps if nothing is due.</summary>
        public void RunOnce()
        {
            try
            {
                _supervisor.Guard();
                long nowUs = _clock.NowUs();
                long edgeUs = _engine.NextEdgeUs < _light.EndsUs ? _engine.NextEdgeUs : _light.EndsUs;
                if ((SpareUs = edgeUs - nowUs) < StepUs)
                {
                    Approach(edgeUs, nowUs);
                    return;
                }

                Activity activity = Next!;
                while (activity.DueUs > nowUs)
                {
                    activity = activity.Next!;
                }

                activity.Step(nowUs);
            }
            catch (Exception exception)
            {
                Recover(exception);
            }
        }

        /// <summary>Sleeps. The loop closes its own ring of activities, and is always due.</summary>
        public override void Step(long nowUs)
        {
            long wakeUs = nowUs + (_light.Table == null ? LongestWaitUs : _longestLitWaitUs);
            for (Activity activity = Next!; activity != this; activity = activity.Next!)
            {
                if (activity.DueUs < wakeUs)
                {
                    wakeUs = activity.DueUs;
                }
            }

            // Whatever ends the wait may be a typed character.
            _last.DueUs = Now;
            _failedPasses = 0;

            // A sleep may run a tick over, so the last stretch before a timed edge is spent awake.
            long edgeSleepMs = (SpareUs - _tickUs - StepUs) / 1000;
            long sleepMs = (wakeUs - nowUs + 999) / 1000;
            if (edgeSleepMs > 0)
            {
                _board.Wait((int)(edgeSleepMs < sleepMs ? edgeSleepMs : sleepMs));
            }
        }

        // Too near a timed edge for a step. While there is time for another pass, INTZ is looked at once more.
        private void Approach(long edgeUs, long nowUs)
        {
            if (SpareUs >= PassUs)
            {
                return;
            }

            while (nowUs < edgeUs)
            {
                nowUs = _clock.NowUs();
            }

            if (nowUs >= _light.EndsUs)
            {
                _light.End("exposure");
                return;
            }

            if (nowUs - edgeUs > OnTimeUs)
            {
                _engine.NoteLateness(nowUs - edgeUs);
            }

            _engine.PlayEdge();
        }

        private void Recover(Exception exception)
        {
            try
            {
                _supervisor.OnException(exception);

                // A console that keeps throwing is no reason to cut the parking time short.
                if (_supervisor.Sequencer.DueUs > _clock.NowUs())
                {
                    _failedPasses = 0;
                    return;
                }

                _supervisor.SkipStepThatMayFail();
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
