using System.CommandLine;
using NfProj.Common;

namespace NfProj.Cli;

/// <summary>The scripts that ship inside the tool, and <c>dlpctl examples</c>.</summary>
internal static class Examples
{
    private static readonly EmbeddedFiles Shipped = new(typeof(Examples).Assembly, "examples/");

    private static IEnumerable<string> Names => Shipped.Names.Select(file => Path.GetFileNameWithoutExtension(file));

    /// <summary>The script in that file or, if there is no such file, the example of that name.</summary>
    public static IReadOnlyList<ScriptLine> LoadScript(string pathOrName)
    {
        if (Path.Exists(pathOrName) || Path.GetFileNameWithoutExtension(pathOrName) != pathOrName)
        {
            return Script.Load(pathOrName);
        }

        string text = Find(pathOrName) ?? throw new BadInputException(
            $"{SafeText.Quote(pathOrName)}: no such file or example{Spelling.Suggest(pathOrName, Names)}");
        return [.. Script.Read(new StringReader(text), pathOrName)];
    }

    public static Command Command(Streams streams)
    {
        var name = new Argument<string?>("name")
        {
            Description = "The example to print; without it, they are listed",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("examples", "List the example scripts, or print one. 'sim --script NAME' runs one.")
        {
            name,
        };
        command.SetAction(parsed => Print(streams.Out, parsed.GetValue(name)));
        return command;
    }

    private static void Print(TextWriter output, string? name)
    {
        if (name is not null)
        {
            output.Write(Find(name) ?? throw new BadInputException(
                $"{SafeText.Quote(name)} is not an example; they are {string.Join(", ", Names)}"));
            return;
        }

        int width = Names.Select(example => example.Length).DefaultIfEmpty().Max();
        foreach (string example in Names)
        {
            output.WriteLine($"{example.PadRight(width)}  {EmbeddedFiles.Title(Find(example)!)}");
        }
    }

    private static string? Find(string name) => Shipped.Names
        .Where(file => Path.GetFileNameWithoutExtension(file).Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(Shipped.Read)
        .FirstOrDefault();
}
