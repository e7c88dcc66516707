namespace NfProj.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>A command failed or a rule was broken.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage or a bad file.</summary>
    public const int BadInput = 2;
}
