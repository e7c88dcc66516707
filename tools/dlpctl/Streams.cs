namespace NfProj.Cli;

/// <summary>The standard streams of one run, so that tests can supply their own.</summary>
internal sealed record Streams(TextReader In, TextWriter Out, TextWriter Error);
