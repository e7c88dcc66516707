using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NfProj.Benchmarks;

/// <summary>
/// Prices calls into nanoFramework's mscorlib from its own IL. A managed method costs its longest path that does not
/// throw, with all that it calls. A native one costs no instruction, and an allocation if it returns a new object.
/// </summary>
internal sealed class CoreLibrary
{
    /// <summary>Its loop is only a fallback for when the native search declines the array.</summary>
    private const string LoopThatIsNotRun = "Array.IndexOf";

    private readonly Dictionary<string, MethodDefinition> _methods;
    private readonly Dictionary<Instruction, Cost?> _longestFrom = [];

    public CoreLibrary()
    {
        Assembly = AssemblyDefinition.ReadAssembly(
            typeof(CoreLibrary).Assembly.GetManifestResourceStream("mscorlib.dll"));
        _methods = Assembly.MainModule.GetTypes()
            .SelectMany(type => type.Methods)
            .DistinctBy(method => method.FullName)
            .ToDictionary(method => method.FullName);
    }

    public AssemblyDefinition Assembly { get; }

    public bool Has(MethodReference method) => _methods.ContainsKey(method.FullName);

    /// <summary>What a call costs beyond its own instruction.</summary>
    public Cost Price(MethodReference method) => Longest(method) ?? default;

    /// <summary>Null if every path throws.</summary>
    private Cost? Longest(MethodReference called)
    {
        if (!_methods.TryGetValue(called.FullName, out MethodDefinition? method))
        {
            throw new NotSupportedException($"{called.FullName} is not in nanoFramework's mscorlib.");
        }

        if (!method.HasBody)
        {
            bool makesObject = method.ReturnType is ArrayType or { FullName: "System.String" or "System.Type" };
            return new Cost(Allocations: makesObject ? 1 : 0);
        }

        bool loops = method.Body.Instructions.Any(from => from.Targets().Any(to => to.Offset <= from.Offset));
        return loops && method.ShortName() != LoopThatIsNotRun
            ? throw new NotSupportedException($"{method.FullName} has a loop, so no fixed price is right for it.")
            : LongestFrom(method.Body.Instructions[0], method);
    }

    private Cost? LongestFrom(Instruction instruction, MethodDefinition method)
    {
        if (_longestFrom.TryGetValue(instruction, out Cost? known))
        {
            return known;
        }

        Cost? own = new Cost(1, InLibrary: 1) + Allocations.Of(instruction, method);
        own += instruction.Callee() is { } callee ? Longest(callee) : default(Cost);
        Cost? rest = instruction.OpCode.FlowControl == FlowControl.Return
            ? default(Cost)
            : instruction.Successors()
                .Where(next => next.Offset > instruction.Offset)
                .Select(next => LongestFrom(next, method))
                .MaxBy(cost => cost?.Instructions);
        return _longestFrom[instruction] = own + rest;
    }
}
