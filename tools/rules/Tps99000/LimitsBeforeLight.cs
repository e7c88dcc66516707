namespace NfProj.Rules;

/// <summary>
/// The TPS99000-Q1's current registers are not public, so its rule is no light before the limit list.
/// </summary>
internal sealed class LimitsBeforeLight(Scene scene, TpsView chip) : Rule("current-limit", scene)
{
    public override string? Obstacle => NeedsSpi ?? NeedsLight;

    public override void Held(long sinceNs)
    {
        if (!chip.LimitsWritten && Scene.Light != Colours.None && !Scene.Trouble.Recovering)
        {
            Report(sinceNs, "the light is on before tps.write_limit has been sent");
        }
    }
}
