using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NfProj.Benchmarks;

/// <summary>
/// Where nanoCLR allocates. It keeps every struct on the heap, copies one each time that it is loaded, and makes a new
/// string for each literal that it loads.
/// </summary>
internal static class Allocations
{
    public static Cost Of(Instruction instruction, MethodDefinition method) => instruction.OpCode.Code switch
    {
        Code.Newarr or Code.Box or Code.Ldstr => new Cost(Allocations: 1),
        Code.Newobj => One(instruction.Callee()!.DeclaringType),
        Code.Ldfld or Code.Ldsfld => IfStruct(((FieldReference)instruction.Operand).FieldType),
        Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any => IfStruct((TypeReference)instruction.Operand),
        Code.Ldloc or Code.Ldloc_S => IfStruct(((VariableReference)instruction.Operand).VariableType),
        >= Code.Ldloc_0 and <= Code.Ldloc_3 =>
            IfStruct(method.Body.Variables[instruction.OpCode.Code - Code.Ldloc_0].VariableType),
        Code.Ldarg or Code.Ldarg_S => OfArgument(method, ((ParameterDefinition)instruction.Operand).Sequence),
        >= Code.Ldarg_0 and <= Code.Ldarg_3 => OfArgument(method, instruction.OpCode.Code - Code.Ldarg_0),
        _ => default,
    };

    /// <summary>A method's struct locals are made as it is entered.</summary>
    public static Cost OfEntry(MethodDefinition method) =>
        method.Body.Variables.Aggregate(default(Cost), (sum, local) => sum + IfStruct(local.VariableType));

    public static Cost IfStruct(TypeReference type) =>
        type is { IsValueType: true, IsPrimitive: false } && !type.Resolve().IsEnum ? One(type) : default;

    private static Cost OfArgument(MethodDefinition method, int place) => method.HasThis && place == 0
        ? default
        : IfStruct(method.Parameters[method.HasThis ? place - 1 : place].ParameterType);

    private static Cost One(TypeReference type) =>
        type.IsDevice() && type.Resolve().IsValueType ? new Cost(Forced: 1) : new Cost(Allocations: 1);
}
