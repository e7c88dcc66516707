using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NfProj.Cli.Bench;

/// <summary>One JSON object a line: one for each reply, and one for each event.</summary>
internal sealed partial class JsonReport(TextWriter output) : IReport
{
    public void Sent(string command)
    {
        // It goes out with its reply, in one object.
    }

    public void ReplyLine(string line)
    {
        // As above.
    }

    public void Finished(Reply reply)
    {
        var json = new JsonObject
        {
            ["command"] = reply.Command,
            ["ok"] = reply.IsOk,
            ["data"] = Data(reply.Lines),
            ["lines"] = new JsonArray([.. reply.Lines.Select(line => JsonValue.Create(line))]),
        };
        if (!reply.IsOk)
        {
            string[] error = reply.Ending["error ".Length..].Split(": ", 2);
            json["error"] = new JsonObject { ["code"] = error[0], ["message"] = error[1] };
        }

        Write(json);
    }

    public void Notified(string line) =>
        Write(new JsonObject { ["event"] = Reply.EventName(line), ["data"] = Data([line]), ["text"] = line[2..] });

    /// <summary>The <c>key=value</c> pairs. A key that comes more than once, as in a log, gets an array.</summary>
    private static JsonObject Data(IEnumerable<string> lines)
    {
        var data = new JsonObject();
        foreach (var pairs in lines.SelectMany(line => Pair().Matches(line)).GroupBy(pair => pair.Groups["key"].Value))
        {
            JsonNode[] values = [.. pairs.Select(pair => Value(pair.Groups["value"].Value))];
            data[pairs.Key] = values.Length == 1 ? values[0] : new JsonArray(values);
        }

        return data;
    }

    private static JsonNode Value(string text) => text switch
    {
        "true" or "false" => text == "true",
        _ when Number().IsMatch(text) => decimal.Parse(text, CultureInfo.InvariantCulture),
        _ => text,
    };

    [GeneratedRegex("""(?<=^| )(?<key>[A-Za-z][\w.]*)=(?:"(?<value>[^"]*)"|(?<value>\S*))""")]
    private static partial Regex Pair();

    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,17})(\.[0-9]{1,9})?$")]
    private static partial Regex Number();

    private void Write(JsonObject json)
    {
        output.WriteLine(json.ToJsonString());
        output.Flush();
    }
}
