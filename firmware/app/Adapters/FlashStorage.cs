#if !NO_ESP32
using NfProj.Hardware;
#if NANOFRAMEWORK_1_0
using File = System.IO.File;
#else
using File = NfProj.Devices.File;
#endif

namespace NfProj.App
{
    /// <summary>The ESP32's internal file system.</summary>
    internal sealed class FlashStorage : IStorage
    {
        private const string Root = @"I:\";

        public byte[]? Read(string name) => File.Exists(Root + name) ? File.ReadAllBytes(Root + name) : null;

        public void Write(string name, byte[] content) => File.WriteAllBytes(Root + name, content);
    }
}
#endif
