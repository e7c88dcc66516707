using System.CommandLine;
using NfProj.Captures;
using NfProj.Common;

namespace NfProj.Cli.Captures;

internal sealed class DecodeCommand : Command
{
    private const int WidestWordBits = 32;

    private readonly Streams _streams;
    private readonly ReadingOptions _reading;
    private readonly Argument<string> _file = ReadingOptions.File();

    private readonly Option<bool> _raw = new("--raw") { Description = "Print each transfer's bytes and nothing else." };

    private readonly Option<int> _wordBits = new("--word-bits")
    {
        Description = "The size of an SPI word, for --raw.",
        HelpName = "N",
        DefaultValueFactory = _ => 8,
    };

    public DecodeCommand(Streams streams)
        : base("decode", "Print a capture as named registers, currents and faults, and sum it up.")
    {
        _streams = streams;
        Add(_file);
        _reading = new ReadingOptions(this);
        Add(_raw);
        Add(_wordBits);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        bool raw = parsed.GetValue(_raw);
        int wordBits = parsed.GetValue(_wordBits);
        if (wordBits is < 1 or > WidestWordBits || (wordBits != 8 && !raw))
        {
            throw new BadInputException($"--word-bits is {wordBits}; it must be 8, or 1 to {WidestWordBits} with --raw");
        }

        CaptureOptions options = _reading.Read(parsed) with { WordBits = wordBits, KeepsCutTransfer = raw };
        using Capture capture = Capture.Open(parsed.GetRequiredValue(_file), options);
        capture.RequireSpi();
        CaptureRun.Do(_streams, List, printsMeanwhile: true, capture);
        return ExitCode.Success;

        void List()
        {
            using var output = new BlockWriter(_streams.Out);
            capture.Play(new RawListing(capture, output));
        }
    }
}
