using System;
using System.Device.Gpio;
using NfProj.Hardware;
#if NANOFRAMEWORK_1_0
using AutoResetEvent = System.Threading.AutoResetEvent;
#else
using AutoResetEvent = NfProj.Devices.AutoResetEvent;
#endif

namespace NfProj.App
{
    /// <summary>
    /// A board over nanoFramework's device classes. What differs by microcontroller is in a subclass.
    /// </summary>
#pragma warning disable CA1001 // It lives until reset, and disposing a controller would release every pin.
    internal abstract class DeviceBoard : IBoard, IClock
#pragma warning restore CA1001
    {
        private readonly GpioController _gpio = new();

        // Event handlers run on another thread, so all that they do is set this.
        private readonly AutoResetEvent _wake = new(false);

        public IClock Clock => this;

        public abstract IStorage? Storage { get; }

#if NANOFRAMEWORK_1_0
        public bool IsEmulated => false;
#else
        public bool IsEmulated => true;
#endif

        public abstract long NowUs();

        public IOutputPin OpenOutput(int pin) => new OutputPin(_gpio.OpenPin(pin, PinMode.Output));

        public IInputPin OpenInput(int pin) => new InputPin(_gpio.OpenPin(pin, PinMode.InputPullDown));

        public IInterruptPin OpenInterrupt(int pin) => new InterruptPin(_gpio.OpenPin(pin, PinMode.InputPullUp), Wake);

        public virtual IPwmOutput OpenPwm(int pin, PwmTimer timer) => new PwmOutput(pin);

        public virtual ISpiLink OpenSpi(int bus, int clockHz, int clockPin, int mosiPin, int misoPin, int selectPin) =>
            new SpiLink(bus, clockHz, selectPin);

        public virtual II2cLink OpenI2c(int bus, int address, int dataPin, int clockPin) =>
#if NO_I2C
            throw new NotSupportedException("this image has no I2C; build it from a profile with the sensor");
#else
            new I2cLink(bus, address);
#endif

        public virtual ISerialLink OpenSerial(int portNumber, int transmitPin, int receivePin) =>
            new SerialLink(portNumber, Wake);

        public void Wait(int timeoutMs) => _wake.WaitOne(timeoutMs, false);

        private void Wake() => _wake.Set();
    }
}
