using System.Runtime.CompilerServices;

// The assemblies are split for the interpreter's size limits and to keep dependencies one-way. Users program
// against the console, so the types stay internal and every assembly of the project compiles this file.
[assembly: InternalsVisibleTo("NfProj.Chips")]
[assembly: InternalsVisibleTo("NfProj.Control")]
[assembly: InternalsVisibleTo("NfProj.Console")]
[assembly: InternalsVisibleTo("NfProj.Tps99000")]
[assembly: InternalsVisibleTo("NfProj.Models")]
[assembly: InternalsVisibleTo("NfProj.Models.Tps99000")]
[assembly: InternalsVisibleTo("NfProj.App")]
[assembly: InternalsVisibleTo("NfProj.Common")]
[assembly: InternalsVisibleTo("NfProj.Rules")]
[assembly: InternalsVisibleTo("NfProj.Captures")]
[assembly: InternalsVisibleTo("NfProj.Devices")]
[assembly: InternalsVisibleTo("NfProj.Emulator")]
[assembly: InternalsVisibleTo("NfProj.Soak")]
[assembly: InternalsVisibleTo("NfProj.Benchmarks")]
[assembly: InternalsVisibleTo("dlpctl")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("NfProj.Host.Tests")]
