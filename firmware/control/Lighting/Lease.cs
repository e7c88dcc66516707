namespace NfProj.Lighting
{
    /// <summary>Ends the light unless the host keeps asking for it, which covers a host that has died.</summary>
    internal sealed class Lease : Activity
    {
        /// <summary>0 is no lease.</summary>
        public int LengthMs;
        private readonly Light _light;

        public Lease(Light light, int lengthMs)
        {
            _light = light;
            LengthMs = lengthMs;
        }

        public void Renew(long nowUs) => DueUs = LengthMs == 0 ? Never : nowUs + (LengthMs * 1000L);

        public override void Step(long nowUs)
        {
            DueUs = Never;
            if (_light.Table != null)
            {
                _light.End("lease");
            }
        }
    }
}
