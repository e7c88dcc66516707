using NfProj.Chips;
using NfProj.Lighting;

namespace NfProj.Terminal
{
    internal static class StrobeCommand
    {
        public static bool Step(Call call)
        {
            Firmware firmware = call.Firmware;
            Light light = firmware.Light;
            if (call.Verb == "off")
            {
                return Off(call, light);
            }

            switch (call.Stage)
            {
                case 0:
                    var request = (StrobeRequest)(call.State ??= new StrobeRequest(call.Words, 1));
                    return request.Step() && call.Next(request.Refusal);
                case 1:
                    return Play(call, (StrobeRequest)call.State!);
                default:
                    if (call.HasFault || !light.IsSettled)
                    {
                        return call.HasFault ? call.EndWithFault() : call.Wait();
                    }

                    // The lease counts from the light, which can start a frame after the command.
                    firmware.Lease.Renew(call.NowUs);
                    var table = (StrobeTable)call.State!;
                    call.Print(table.Describe());
                    return HasCurrent(firmware.Pmic.Drive, table) || call.Reply("note=\"every current is 0; see led\"");
            }
        }

        public static bool Lease(Call call)
        {
            Lease lease = call.Firmware.Lease;
            long lengthUs = call.Verb == "off" ? 0 : lease.LengthMs * 1000L;
            int next = call.Verb == "off" ? 2 : 1;
            if (next == 1 && call.ArgumentCount > 0)
            {
                Refusal? refusal = Words.ReadDuration(call.Words, ref next, out lengthUs);
                if (refusal != null || lengthUs is < 100_000 or > 3600 * 1_000_000L)
                {
                    return call.End(refusal ?? Refusal.Range("a lease lasts 100 ms to 1 h"));
                }
            }

            if (next < call.Words.Length)
            {
                return call.EndWithUsage();
            }

            lease.LengthMs = (int)(lengthUs / 1000);
            lease.Renew(call.NowUs);
            return call.Reply("lease_ms=" + Format.Int(lease.LengthMs));
        }

        private static bool Off(Call call, Light light)
        {
            if (call.Stage > 0)
            {
                return light.IsSettled || call.HasFault || call.Wait();
            }

            if (call.ArgumentCount > 1)
            {
                return call.EndWithUsage();
            }

            call.Firmware.EndAutostart();
            light.Off();
            return call.Next();
        }

        private static bool Play(Call call, StrobeRequest request)
        {
            Firmware firmware = call.Firmware;
            Refusal? refusal = firmware.Light.Engine.Compile(request, out StrobeTable table)
                ?? firmware.Supervisor.RequireReady()
                ?? firmware.Light.Objection(table);
            if (refusal == null)
            {
                firmware.EndAutostart();
                firmware.Light.Play(table, request.ExposureUs);
                firmware.Lease.Renew(call.NowUs);
                call.State = table;
            }

            return call.Next(refusal);
        }

        private static bool HasCurrent(LedDrive drive, StrobeTable table)
        {
            int slot = 0;
            while (slot < table.SlotCount && drive.LowestAmplitudePpm(table.Colours[slot]) == 0)
            {
                slot++;
            }

            return slot < table.SlotCount;
        }
    }
}
