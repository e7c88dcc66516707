namespace NfProj.Captures;

/// <summary>One register read or written.</summary>
/// <param name="IsWrite">Whether the controller wrote it.</param>
/// <param name="Address">The register's address.</param>
/// <param name="Value">Null for a read whose answer was not captured, or was garbled.</param>
internal readonly record struct Access(bool IsWrite, int Address, int? Value);
