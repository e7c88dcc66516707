namespace NfProj.Models
{
    /// <summary>
    /// The sequencer of the three mirror rails: VOFS, VBIAS, VRST going up, and VOFS last going down.
    /// </summary>
    internal sealed class DmdRails
    {
        public const int AllUp = 3;

        private readonly int[] _riseUs;
        private bool _rising;
        private int _offsetFallUs;

        /// <summary>Each delay counts from the step before it.</summary>
        public DmdRails(int offsetRiseUs, int biasRiseUs, int resetRiseUs) =>
            _riseUs = new[] { offsetRiseUs, biasRiseUs, resetRiseUs };

        /// <summary>How many rails are up.</summary>
        public int Count { get; private set; }

        public long NextStepUs { get; private set; } = PmicModel.Never;

        public void Raise(long nowUs)
        {
            if (!_rising)
            {
                _rising = true;
                ScheduleRise(nowUs);
            }
        }

        /// <summary>VBIAS and VRST fall after the first delay, VOFS after the second. The sooner order wins.</summary>
        public void Lower(long nowUs, int biasFallUs, int offsetFallUs)
        {
            if (Count == 0)
            {
                Collapse();
            }
            else if (_rising || (Count > 1 && nowUs + biasFallUs < NextStepUs))
            {
                _rising = false;
                _offsetFallUs = offsetFallUs;
                NextStepUs = nowUs + biasFallUs;
            }
        }

        public void Collapse()
        {
            _rising = false;
            Count = 0;
            NextStepUs = PmicModel.Never;
        }

        public void AdvanceTo(long nowUs)
        {
            while (NextStepUs <= nowUs)
            {
                if (_rising)
                {
                    Count++;
                    ScheduleRise(nowUs);
                }
                else if (Count > 1)
                {
                    Count = 1;
                    NextStepUs = nowUs + _offsetFallUs;
                }
                else
                {
                    Collapse();
                }
            }
        }

        private void ScheduleRise(long nowUs) => NextStepUs = Count == AllUp ? PmicModel.Never : nowUs + _riseUs[Count];
    }
}
