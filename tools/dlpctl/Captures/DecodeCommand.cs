using System.CommandLine;
using NfProj.Captures;
using NfProj.Common;
using NfProj.Rules;

namespace NfProj.Cli.Captures;

internal sealed class DecodeCommand : Command
{
    private const int WidestWordBits = 32;

    private readonly Streams _streams;
    private readonly ReadingOptions _reading;
    private readonly ChipOptions _chip;
    private readonly Argument<string> _file = ReadingOptions.File();

    private readonly Option<bool> _raw = new("--raw") { Description = "Print each transfer's bytes and nothing else." };

    private readonly Option<bool> _noPolls = new("--no-polls")
    {
        Description = "Leave out each read that only repeats the register's last answer.",
    };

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
        _chip = new ChipOptions(this);
        _reading = new ReadingOptions(this);
        Add(_noPolls);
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
            throw new BadInputException(
                $"--word-bits is {wordBits}; it must be 8, or 1 to {WidestWordBits} with --raw");
        }

        Func<Capture, ChipChoice> choose = _chip.Read(parsed);
        CaptureOptions options = _reading.Read(parsed) with { WordBits = wordBits, KeepsCutTransfer = raw };
        using Capture capture = Capture.Open(parsed.GetRequiredValue(_file), options);
        capture.RequireSpi(raw ? [] : [Wire.SpiMosi]);
        ChipChoice? chip = null;
        CaptureRun.Do(_streams, List, printsMeanwhile: true, capture);
        CaptureRun.Note(_streams, chip?.Advice);
        return ExitCode.Success;

        void List()
        {
            using var output = new BlockWriter(_streams.Out);
            if (raw)
            {
                capture.Play(new RawListing(capture, output));
                return;
            }

            chip = choose(capture);
            output.WriteLine(chip.Heading);
            capture.Play(new RegisterListing(capture, chip.NewDecoder(), output, parsed.GetValue(_noPolls)));
        }
    }
}
