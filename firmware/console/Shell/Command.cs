namespace NfProj.Terminal
{
    /// <summary>One short step of a command. It returns true when the command has ended.</summary>
    internal delegate bool CommandStep(Call call);

    /// <summary>A chip family with commands of its own. One with the name of a common command replaces it.</summary>
    internal interface ICommandSource
    {
        Command[] Commands(Command[] common);
    }

    /// <summary>One row of the command table, which serves dispatch, <c>help</c>, completion and the manual.</summary>
    internal sealed class Command
    {
        public readonly string Name;

        /// <summary>The forms of its arguments, separated by " | ".</summary>
        public readonly string Usage;
        public readonly string Help;
        public readonly CommandStep Step;

        public Command(string name, string usage, string help, CommandStep step)
        {
            Name = name;
            Usage = usage;
            Help = help;
            Step = step;
        }
    }
}
