using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Terminal
{
    internal static class DimCommand
    {
        public static bool Step(Call call)
        {
            Light light = call.Firmware.Light;
            if (call.Stage == 0 && call.ArgumentCount > 0)
            {
                return Read(call);
            }

            if (call.Stage == 1)
            {
                Refusal? refusal = light.Level.Objection(light.Table, call.Index);
                if (refusal == null)
                {
                    light.Level.DimPpm = call.Index;
                    light.Adjust();
                }

                return call.Next(refusal);
            }

            return light.IsSettled || call.HasFault
                ? call.Reply("dim_percent=" + Ppm.AsPercent(light.Level.DimPpm))
                : call.Wait();
        }

        private static bool Read(Call call)
        {
            int next = 1;
            Refusal? refusal = Words.ReadQuantity(call.Words, ref next, "%", 4, out long levelPpm, out _);
            int scale = next < call.Words.Length
                ? Parse.IndexIn("linear gamma", call.Words[next++])
                : call.Firmware.Settings.Number(Key.LightDimScale);
            if (refusal == null && (scale < 0 || next < call.Words.Length))
            {
                return call.EndWithUsage();
            }

            if (refusal == null && levelPpm is < 0 or > Ppm.Full)
            {
                refusal = Refusal.Range("dim " + call.Verb + " is outside 0 to 100 %");
            }

            call.Index = refusal == null && scale == 1 && levelPpm > 0
                ? Gamma.ToLinearPpm((int)levelPpm)
                : (int)levelPpm;
            return call.Next(refusal);
        }
    }
}
