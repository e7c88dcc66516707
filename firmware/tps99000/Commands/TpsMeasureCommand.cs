using NfProj.Profiles;
using NfProj.Terminal;

namespace NfProj.Tps99000
{
    /// <summary>One ADC channel, in the unit of its input.</summary>
    internal static class TpsMeasureCommand
    {
        public static bool Step(Call call)
        {
            var chip = (Tps)call.Firmware.Pmic;
            if (call.Stage == 0)
            {
                return call.ArgumentCount == 1 ? call.Next(Begin(call, chip)) : call.EndWithUsage();
            }

            if (call.Firmware.Supervisor.RequireReady() is { } refusal)
            {
                return call.End(refusal);
            }

            if (chip.Sampler!.IsMeasuring)
            {
                return call.Wait();
            }

            int code = chip.Sampler.Code;
            if (code is >= AdcChannels.LowestCode and < AdcChannels.HighestCode)
            {
                return call.Reply(Reading(call, code) + " code=" + Format.Int(code));
            }

            return call.End(Refusal.Range(call.Verb + " is outside the converter's range, which ends at " +
                Reading(call, code < AdcChannels.LowestCode ? AdcChannels.LowestCode : code)));
        }

        /// <summary>What the profile lacks for reading the LED current, or null.</summary>
        public static Refusal? LackForCurrent(Settings settings) =>
            settings.Require(TpsKey.SenseGain, TpsKey.SenseGain, "the current") ??
            settings.Require(Key.LedRlimMohm, Key.LedRlimMohm, "the current");

        private static Refusal? Begin(Call call, Tps chip)
        {
            if (chip.Sampler == null)
            {
                return chip.NoWrites ?? Refusal.Unsupported("measure needs tps.write_adc in the profile");
            }

            call.Index = Parse.IndexIn(AdcChannels.Names, call.Verb == "vin" ? "vmain" : call.Verb);
            if (call.Index < 0 && call.ReadNumber(1, "channel", AdcChannels.Count - 1, out call.Index) != null)
            {
                return Refusal.Syntax("a channel is 0 to 31, or one of " + AdcChannels.Names);
            }

            bool isChopped = call.Firmware.Light.Table is { IsSolid: false } && AdcChannels.FollowsStrobes(call.Index);
            Refusal? refusal = (call.Index == AdcChannels.Unused ? Refusal.Range("channel 28 is not used") : null) ??
                (call.Index == AdcChannels.LedCurrent ? LackForCurrent(call.Firmware.Settings) : null) ??
                call.Firmware.Supervisor.RequireReady() ??
                (isChopped ? Refusal.State("this needs steady light; type strobe solid COLOUR") : null);
            if (refusal == null)
            {
                chip.Sampler.Measure(call.Index);
            }

            return refusal;
        }

        private static string Reading(Call call, int code)
        {
            if (call.Index == AdcChannels.LedCurrent)
            {
                return "ma=" + Format.Int(((Tps)call.Firmware.Pmic).Sampler!.CurrentMa(code));
            }

            int inputUv = AdcChannels.InputUv(call.Index, code, 0);
            return "mv=" + Format.Int((inputUv + (inputUv < 0 ? -500 : 500)) / 1000);
        }
    }
}
