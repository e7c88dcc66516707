using NfProj.Common;
using NfProj.Profiles;

namespace NfProj.Cli.Terminal;

internal sealed record Completion(string Word, string Help);

/// <summary>The words that can come next in a console command.</summary>
/// <param name="forms">Each form of each command, such as <c>power on|off</c> or <c>config get KEY</c>.</param>
internal sealed class Completions(KeyTable keys, IEnumerable<(string Usage, string Help)> forms)
{
    private readonly (string[] Words, string Help)[] _forms =
        [.. forms.Select(form => (Split(form.Usage.Replace("[", "").Replace("]", "")), form.Help))];

    public IEnumerable<Completion> After(string typed)
    {
        string[] words = Split(typed.ToLowerInvariant());
        return _forms
            .Where(form => form.Words.Length > words.Length && words.Zip(form.Words).All(Fits))
            .SelectMany(form => form.Words[words.Length].Split('|').SelectMany(slot => Fill(slot, words, form.Help)))
            .DistinctBy(completion => completion.Word);
    }

    private static string[] Split(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A usage writes in capitals what the user has to supply.</summary>
    private static bool IsPlaceholder(string slot) => slot.Any(char.IsUpper);

    private static bool Fits((string Word, string Slots) pair) => pair.Slots.Split('|').Any(slot => slot switch
    {
        "COLOUR" or "KEY" => char.IsLetter(pair.Word[0]),
        "HZ" or "R" => !char.IsLetter(pair.Word[0]),
        _ => IsPlaceholder(slot) || slot == pair.Word,
    });

    private IEnumerable<Completion> Fill(string slot, string[] before, string help) => slot switch
    {
        "COMMAND" => After(""),
        "COLOUR" => Enumerable.Range(0, Colour.Count).Select(colour => new Completion(Colour.Name(colour), help)),
        "KEY" => keys.All().Select(keys.Describe).Select(key => new Completion(key.Name, $"{key.Help}: {key.Bounds()}")),
        "VALUE" when keys.Find(before[^1]) is not Key.None and Key key =>
            Split(keys.Describe(key).Choices).Select(choice => new Completion(choice, keys.Describe(key).Help)),
        _ => IsPlaceholder(slot) ? [] : [new Completion(slot, help)],
    };
}
