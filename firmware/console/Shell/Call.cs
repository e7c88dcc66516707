using NfProj.Supervision;

namespace NfProj.Terminal
{
    internal delegate void CancelHandler();

    /// <summary>
    /// One run of a command. Its steps are called a pass apart and keep their place here. The methods that return a
    /// bool give what the step should return.
    /// </summary>
    internal sealed class Call
    {
        public readonly Firmware Firmware;

        /// <summary>The line as typed, less any comment.</summary>
        public readonly string Line;

        /// <summary>In lower case; the first is the command's name.</summary>
        public readonly string[] Words;
        public Command? Command;
        public int Stage;
        public int Index;
        public object? State;
        public long NowUs;

        /// <summary>Undoes what must not outlast a command that is cancelled or throws.</summary>
        public CancelHandler? OnCancel;

        /// <summary>Stopping now would leave something half done.</summary>
        public bool MustFinish;

        public string Output = string.Empty;
        public Refusal? Refusal;
        public bool IsWaiting;

        public Call(Firmware firmware, string line)
        {
            Firmware = firmware;
            Line = line;
            Words = NfProj.Words.Split(line.ToLower());
        }

        public int ArgumentCount => Words.Length - 1;

        /// <summary>The first argument, or nothing.</summary>
        public string Verb => Words.Length > 1 ? Words[1] : string.Empty;

        public bool HasFault => Firmware.Supervisor.State == PowerState.Fault;

        public void Print(string line) => Output += line + "\r\n";

        /// <summary>Ends with ok, or with a refusal.</summary>
        public bool End(Refusal? refusal = null)
        {
            Refusal = refusal;
            return true;
        }

        public bool Reply(string line)
        {
            Print(line);
            return true;
        }

        public bool EndWithUsage() => End(Refusal.Syntax("usage: " + (Command!.Name + " " + Command.Usage).Trim()));

        public bool EndWithFault() => End(Firmware.Supervisor.FaultRefusal());

        /// <summary>Moves to the next stage, unless there is a refusal.</summary>
        public bool Next(Refusal? refusal = null)
        {
            Stage++;
            return refusal != null && End(refusal);
        }

        /// <summary>Stays at this stage, and lets the loop sleep meanwhile.</summary>
        public bool Wait()
        {
            IsWaiting = true;
            return false;
        }

        /// <summary>Reads a whole number from the arguments.</summary>
        public Refusal? ReadNumber(int word, string meaning, int highest, out int value)
        {
            Refusal? refusal = Parse.Number(Words[word], 0, out long number);
            value = (int)number;
            return refusal ?? (number >= 0 && number <= highest ? null : Refusal.Range(
                meaning + " " + Words[word] + " is outside 0 to " + Format.Int(highest)));
        }
    }
}
