namespace NfProj.Models
{
    /// <summary>One of the TPS99000-Q1's two watchdogs. An early edge is an error, and so is a late one.</summary>
    internal sealed class WindowedWatchdog
    {
        private const int UnitUs = 100;

        private readonly int[] _registers;
        private readonly int _first;
        private long _lastEdgeUs;
        private bool _armed;
        private bool _fed;
        private bool _early;
        private int _periodUs;

        public WindowedWatchdog(int[] registers, int firstRegister)
        {
            _registers = registers;
            _first = firstRegister;
        }

        /// <summary>When it trips if nothing changes.</summary>
        public long TripUs
        {
            get
            {
                if (!_armed || (!_early && _periodUs > 0 && _periodUs >= OpenUs && _periodUs <= CloseUs))
                {
                    return PmicModel.Never;
                }

                return _lastEdgeUs + (_early ? 0 : _periodUs > 0 && _periodUs < OpenUs ? _periodUs : CloseUs);
            }
        }

        private int OpenUs => _registers[_first] * UnitUs;

        private int CloseUs => _registers[_first + 1] * UnitUs;

        /// <summary>
        /// Follows the enable. Assumed: the window first closes from then, and no first edge is early.
        /// </summary>
        public void Follow(long nowUs)
        {
            bool enabled = (_registers[_first + 2] & 1) != 0;
            if (enabled != _armed)
            {
                _armed = enabled;
                _lastEdgeUs = nowUs;
                _fed = _early = false;
            }
        }

        public void Feed(long nowUs)
        {
            _early |= _fed && nowUs - _lastEdgeUs < OpenUs;
            _fed = true;
            _lastEdgeUs = nowUs;
        }

        /// <summary>Stands for an endless train of edges from now on; 0 ends it.</summary>
        public void FeedEvery(long nowUs, int periodUs)
        {
            if (periodUs != _periodUs)
            {
                _periodUs = periodUs;
                _lastEdgeUs = nowUs;
            }
        }
    }
}
