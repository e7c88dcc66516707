using NfProj.Chips;
using NfProj.Lighting;

namespace NfProj.Terminal
{
    internal static class LedCommand
    {
        private const int Applying = Colour.Count + 1;

        public static bool Step(Call call, LedCurrents currents)
        {
            if (call.Stage == 0)
            {
                call.State = currents.CopyCodes();
                call.Index = 1;
                call.Stage = call.ArgumentCount == 0 ? Applying : 0;
                return call.Next();
            }

            if (call.Stage > Applying)
            {
                return call.Firmware.Light.IsSettled || call.HasFault ? call.Reply(Describe(currents)) : call.Wait();
            }

            if (call.Stage == Applying)
            {
                return call.Index < call.Words.Length
                    ? call.EndWithUsage()
                    : call.Next(Apply(call.Firmware.Light, currents, (int[])call.State!));
            }

            return ReadOne(call, currents);
        }

        /// <summary>Both forms, because a code taken for milliamps is more than twice the current.</summary>
        public static string Describe(int colour, CurrentScale scale, int code) =>
            Colour.Name(colour) + "_ma=" + Format.Int(scale.Milliamps(code)) + " " + Colour.Name(colour) + "_code=" +
                Format.Hex(code, 3);

        public static string Describe(LedCurrents currents) =>
            Describe(Colour.Red, currents.Scale, currents.Codes[Colour.Red]) + " " +
            Describe(Colour.Green, currents.Scale, currents.Codes[Colour.Green]) + " " +
            Describe(Colour.Blue, currents.Scale, currents.Codes[Colour.Blue]);

        /// <summary>Makes these the currents, unless the light that plays could not take them.</summary>
        public static Refusal? Apply(Light light, LedCurrents currents, int[] codes)
        {
            int[] before = currents.CopyCodes();
            currents.Set(codes);
            Refusal? refusal = light.Table == null ? null : light.Objection(light.Table);
            if (refusal != null)
            {
                currents.Set(before);
            }

            light.Adjust();
            return refusal;
        }

        private static bool ReadOne(Call call, LedCurrents currents)
        {
            int colour = call.Stage == 1 ? Colour.Find(call.Verb) : Colour.Dark;
            if (colour == Colour.Dark)
            {
                colour = call.Stage - 1;
            }
            else
            {
                call.Index++;
                call.Stage = Applying - 1;
            }

            if (call.Index == call.Words.Length)
            {
                return call.EndWithUsage();
            }

            // Read in millionths, so amperes come out as microamps. Nothing but 0 may round to off.
            Refusal? refusal = Words.ReadQuantity(call.Words, ref call.Index, "a ma", 6, out long value, out int unit);
            long askedUa = unit == 0 ? value : (value + (value < 0 ? -999 : 999)) / 1000;
            return call.Next(refusal ?? currents.Plan(colour, askedUa, out ((int[])call.State!)[colour]));
        }
    }
}
