using NfProj.Devices.Native;
using NfProj.Models;
using NfProj.Profiles;
using NfProj.Rules;

namespace NfProj.Emulator;

/// <summary>What feeds the chip's comparator: the filter on PWM_IN, a light sensor and a thermistor.</summary>
internal sealed class AnalogInputs(VirtualClock clock, ChipSocket chip, Settings settings)
{
    private const double FullScaleUv = 2_500_000;
    private const int DefaultSensorMvPerA = 100;
    private const double ThermistorBetaK = 3950;
    private const double ZeroCelsiusK = 273.15;

    /// <summary>A first-order filter that settles to 0.01 % in 20 ms.</summary>
    private static readonly double FilterNs = 20 * Time.Ms / Math.Log(10_000);

    private double _fromUv;
    private double _targetUv;
    private long _changedNs;

    /// <summary>Each LED's light as a share of that of a new one, red first.</summary>
    public double[] LightGains { get; } = [1, 1, 1];

    public double ThermistorCelsius { get; set; } = 25;

    private double ReferenceUv => _targetUv + ((_fromUv - _targetUv) * Math.Exp((_changedNs - clock.NowNs) / FilterNs));

    public void SetReferenceDuty(double duty) =>
        (_fromUv, _targetUv, _changedNs) = (ReferenceUv, duty * FullScaleUv, clock.NowNs);

    /// <summary>
    /// CMP_OUT with a code on LED_SEL. While frames are skipped, the model has not been told that code.
    /// </summary>
    public bool ComparatorHigh(int selection)
    {
        if (chip.Model is not { } model)
        {
            return false;
        }

        // The thermistor and its series resistor are alike at 25 °C, so only their ratio counts.
        double kelvin = ThermistorCelsius + ZeroCelsiusK;
        double ratio = Math.Exp(ThermistorBetaK * ((1 / kelvin) - (1 / (25 + ZeroCelsiusK))));
        model.Sens2Uv = (int)(FullScaleUv * ratio / (ratio + 1));
        int told = model.LedSelect;
        model.SelectLed(selection);
        model.Sens1Uv = (int)Math.Min(
            int.MaxValue, SensedUv(model, Colour.Red) + SensedUv(model, Colour.Green) + SensedUv(model, Colour.Blue));
        bool high = model.ComparatorHigh((int)ReferenceUv);
        model.SelectLed(told);
        return high;
    }

    private double SensedUv(PmicModel model, int colour)
    {
        Key key = Key.WhiteRedMvPerA + colour;
        int mvPerA = settings.Has(key) ? settings.Number(key) : DefaultSensorMvPerA;
        return model.LedCurrentUa(colour, model.LedSelect) / 1000.0 * mvPerA * LightGains[colour];
    }
}
