using System.CommandLine;
using NfProj.Common;

namespace NfProj.Cli.Boards;

/// <summary>How a command is given a profile: its name or file, and any <c>--set</c> overrides.</summary>
internal sealed class ProfileArguments
{
    public Argument<string> Board { get; } = new("board") { Description = "A shipped profile's name, or a TOML file" };

    public Option<string[]> Set { get; } = SetOption();

    public static Option<string[]> SetOption() =>
        new("--set") { Description = "Override one of the profile's keys; may be repeated", HelpName = "KEY=VALUE" };

    public BoardProfile Load(ParseResult parsed) => BoardProfile.Load(parsed.GetValue(Board), parsed.GetValue(Set));
}
