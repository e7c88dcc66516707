using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NfProj.Benchmarks;

internal static class Il
{
    public static string ShortName(this MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    public static MethodReference? Callee(this Instruction instruction) =>
        instruction.OpCode.FlowControl == FlowControl.Call ? instruction.Operand as MethodReference : null;

    public static Instruction[] Targets(this Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    public static Instruction[] Successors(this Instruction instruction) => instruction.OpCode.FlowControl switch
    {
        FlowControl.Return or FlowControl.Throw => [],
        FlowControl.Branch => instruction.Targets(),
        _ => [.. instruction.Targets(), instruction.Next],
    };

    /// <summary>Whether it stands for one of nanoFramework's device libraries.</summary>
    public static bool IsDevice(this TypeReference type) =>
        type.Scope.Name == "NfProj.Devices" || type.FullName == "System.SpanByte";
}
