using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NfProj.Benchmarks;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;
using MethodAttributes = Mono.Cecil.MethodAttributes;
using TypeAttributes = Mono.Cecil.TypeAttributes;

namespace NfProj.Tests.Costs;

/// <summary>Each method is spelt out in IL, so its counts can be had by hand, whatever the compiler does.</summary>
[TestClass]
public sealed class CounterTests : IDisposable
{
    private readonly ModuleDefinition _module = ModuleDefinition.CreateModule("NfProj.Counted", ModuleKind.Dll);
    private readonly MethodDefinition _method;

    public CounterTests()
    {
        _module.Assembly.Name.Name = "NfProj.Counted";
        _module.Types.Add(new TypeDefinition("NfProj", "Subject", TypeAttributes.Public, Import(typeof(object))));
        _method = AddMethod("Run");
    }

    public void Dispose() => _module.Dispose();

    [TestMethod]
    [DataRow(0, 5)]
    [DataRow(1, 11)]
    [DataRow(100, 605)]
    public void ALoopCostsItsBodyEachTimeRound(int rounds, int instructions)
    {
        Instruction body = Create(Ldarg_0);
        Instruction test = Create(Ldarg_0);
        Emit(
            Create(Br_S, test),
            body, Create(Ldc_I4_1), Create(Sub), Create(Starg_S, _method.Parameters[0]),
            test, Create(Brtrue_S, body),
            Create(Ldc_I4_7), Create(Ret));

        Assert.AreEqual((7, new Cost(instructions)), Run(rounds));
    }

    [TestMethod]
    [DataRow(0, 2, 4)]
    [DataRow(1, 4, 5)]
    [DataRow(9, 1, 4)]
    public void ASwitchCostsOnlyTheArmThatIsTaken(int arm, int result, int instructions)
    {
        Instruction[] arms = [Create(Ldc_I4_2), Create(Ldc_I4_4)];
        Emit(
            Create(Ldarg_0), Create(OpCodes.Switch, arms), Create(Ldc_I4_1), Create(Ret),
            arms[0], Create(Ret),
            arms[1], Create(Nop), Create(Ret));

        Assert.AreEqual((result, new Cost(instructions)), Run(arm));
    }

    [TestMethod]
    public void WhatAnExceptionSkipsIsFree()
    {
        MethodDefinition thrower = AddMethod("Throw");
        thrower.Body.Instructions.Add(Create(Ldnull));
        thrower.Body.Instructions.Add(Create(Throw));
        (Instruction start, Instruction caught, Instruction end) = (Create(Ldarg_0), Create(Pop), Create(Ldc_I4_3));
        Emit(
            start, Create(OpCodes.Call, thrower), Create(Pop), Create(Ldstr, "never"), Create(Pop), Create(Leave, end),
            caught, Create(Leave, end),
            end, Create(Ret));
        _method.Body.ExceptionHandlers.Add(new ExceptionHandler(ExceptionHandlerType.Catch)
        {
            CatchType = Import(typeof(Exception)),
            TryStart = start,
            TryEnd = caught,
            HandlerStart = caught,
            HandlerEnd = end,
        });

        Assert.AreEqual((3, new Cost(2 + 2 + 2 + 2)), Run());
    }

    [TestMethod]
    public void LiteralsArraysBoxesAndObjectsAllocate()
    {
        Emit(
            Create(Ldstr, "a"), Create(Pop),
            Create(Ldc_I4_4), Create(Newarr, _module.TypeSystem.Byte), Create(Pop),
            Create(Ldarg_0), Create(Box, _module.TypeSystem.Int32), Create(Pop),
            Create(Newobj, _module.ImportReference(typeof(object).GetConstructor([]))), Create(Pop),
            Create(Ldc_I4_0), Create(Ret));

        // Object's constructor is one ret.
        Assert.AreEqual(new Cost(12 + 1, InLibrary: 1, Allocations: 4), Run().Cost);
    }

    [TestMethod]
    [DataRow(typeof(TimeSpan), 2, 0)]
    [DataRow(typeof(System.Device.Gpio.PinValue), 0, 2)]
    [DataRow(typeof(DayOfWeek), 0, 0)]
    public void AStructIsMadeOnEntryAndCopiedWhenLoadedButNotByAddress(Type type, int allocations, int forced)
    {
        var local = new VariableDefinition(Import(type));
        _method.Body.Variables.Add(local);
        Emit(Create(Ldloc_0), Create(Pop), Create(Ldloca_S, local), Create(Pop), Create(Ldc_I4_0), Create(Ret));

        Assert.AreEqual(new Cost(6, Allocations: allocations, Forced: forced), Run().Cost);
    }

    [TestMethod]
    public void ANativeMethodCostsOnlyWhatItReturns()
    {
        Emit(
            Create(Ldstr, " a b c "), CallString(nameof(string.Trim)),
            Create(Ldnull), CallString(nameof(string.Split), typeof(char[])), Create(Ldlen), Create(Conv_I4),
            Create(Ret));

        // The literal, the trimmed string, the array and its three strings.
        Assert.AreEqual((3, new Cost(7, Allocations: 6)), Run());
    }

    [TestMethod]
    public void AManagedMethodCostsItsLongestPathThatDoesNotThrow()
    {
        Emit(
            Create(Ldstr, "abc"), Create(Ldstr, "a"), CallString(nameof(string.StartsWith), typeof(string)),
            Create(Ret));

        // In CoreLibrary 1.17.11 it has 30 instructions, less three early returns of 2. It calls ThrowIfNull with a
        // literal, which runs 3, and takes a substring.
        const int inLibrary = 30 - 6 + 3;
        Assert.AreEqual((1, new Cost(4 + inLibrary, inLibrary, Allocations: 2 + 2)), Run());
    }

    [TestMethod]
    public void AMethodThatTheInterpreterLacksIsNotFree()
    {
        Emit(Create(Ldstr, "a"), CallString(nameof(string.IsNormalized)), Create(Ret));

        Assert.Contains("IsNormalized", Assert.ThrowsExactly<NotSupportedException>(() => Run()).Message);
    }

    private TypeReference Import(Type type) => _module.ImportReference(type);

    private Instruction CallString(string name, params Type[] parameters) =>
        Create(Callvirt, _module.ImportReference(typeof(string).GetMethod(name, parameters)));

    private MethodDefinition AddMethod(string name)
    {
        TypeReference number = _module.TypeSystem.Int32;
        var method = new MethodDefinition(name, MethodAttributes.Public | MethodAttributes.Static, number);
        method.Parameters.Add(new ParameterDefinition(number));
        _module.GetType("NfProj.Subject").Methods.Add(method);
        return method;
    }

    private void Emit(params Instruction[] instructions) => Array.ForEach(instructions, _method.Body.Instructions.Add);

    private (int Result, Cost Cost) Run(int argument = 0)
    {
        using var image = new MemoryStream();
        _module.Write(image);
        var context = new CountingContext([image.ToArray()]);
        Func<int, int> run = context.LoadFromAssemblyName(new AssemblyName(_module.Assembly.Name.Name))
            .GetType("NfProj.Subject").GetMethod(_method.Name).CreateDelegate<Func<int, int>>();
        int result = 0;
        var cost = Cost.Of(context.Record(() => result = run(argument)));
        return (result, cost);
    }
}
