namespace NfProj.Rules;

/// <summary>One breach of a safety rule.</summary>
internal sealed record Violation(string Rule, long TimeNs, string Detail)
{
    public override string ToString() => $"! rule name={Rule} time_us={TimeNs / 1000} {Detail}";
}
