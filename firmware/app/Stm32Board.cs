#if NO_ESP32 || !NANOFRAMEWORK_1_0
using NfProj.Hardware;
#if NANOFRAMEWORK_1_0
using Environment = System.Environment;
#else
using Environment = NfProj.Devices.Environment;
#endif

namespace NfProj.App
{
    /// <summary>
    /// The STM32F769I Discovery, whose stock firmware fixes each bus's pins and has no file system in flash.
    /// </summary>
    internal sealed class Stm32Board : DeviceBoard
    {
        public override IStorage? Storage => null;

        // DateTime comes from the calendar clock here, which is coarser still and jumps when a debugger sets it.
        public override long NowUs() => Environment.TickCount64 * 1000;
    }
}
#endif
