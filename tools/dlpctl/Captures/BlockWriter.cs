using System.Text;

namespace NfProj.Cli.Captures;

/// <summary>
/// Passes text on in large blocks. The console flushes each write, which would dominate a long listing.
/// </summary>
internal sealed class BlockWriter(TextWriter target) : TextWriter
{
    private const int BlockCharacters = 16 * 1024;

    private readonly StringBuilder _block = new();

    public override Encoding Encoding => target.Encoding;

    public override void Write(char value) => _block.Append(value);

    public override void WriteLine(string? value)
    {
        if (_block.Append(value).Append(target.NewLine).Length >= BlockCharacters)
        {
            Flush();
        }
    }

    public override void Flush()
    {
        target.Write(_block.ToString());
        _block.Clear();
    }

    protected override void Dispose(bool disposing)
    {
        Flush();
        base.Dispose(disposing);
    }
}
