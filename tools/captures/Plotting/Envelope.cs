namespace NfProj.Captures;

/// <summary>
/// A stepped signal, kept as a few points for each column of the picture. Memory does not grow with the capture,
/// and the shortest pulse still shows at its full height.
/// </summary>
internal sealed class Envelope(long fromNs, long toNs, int columns)
{
    private readonly List<(long TimeNs, double Value)> _points = [];
    private int _column = -1;
    private long _firstNs;
    private long _lastNs;
    private double _lowest;
    private double _highest;
    private double? _value;

    public void Add(long timeNs, double value)
    {
        if (timeNs > toNs || value == _value)
        {
            return;
        }

        if (timeNs > fromNs)
        {
            int column = (int)((double)(timeNs - fromNs) / (toNs - fromNs) * columns);
            if (column != _column)
            {
                EndColumn();
                (_column, _firstNs, _lowest, _highest) = (column, timeNs, value, value);
                _points.Add((timeNs, _value ?? value));
            }

            (_lastNs, _lowest, _highest) = (timeNs, Math.Min(_lowest, value), Math.Max(_highest, value));
        }

        _value = value;
    }

    /// <summary>The corners of the line, which holds its last value until <paramref name="endNs"/>.</summary>
    public IReadOnlyList<(long TimeNs, double Value)> Finish(long endNs)
    {
        EndColumn();
        if (_value is double last)
        {
            _points.Add((Math.Min(endNs, toNs), last));
        }

        return _points;
    }

    private void EndColumn()
    {
        if (_value is not double last)
        {
            return;
        }

        if (_column < 0)
        {
            _points.Add((fromNs, last));
            return;
        }

        if (_lowest != _highest)
        {
            _points.Add((_firstNs, _lowest == last ? _highest : _lowest));
            _points.Add((_lastNs, _lowest == last ? _highest : _lowest));
            _points.Add((_lastNs, _highest));
        }

        _points.Add((_lastNs, last));
    }
}
