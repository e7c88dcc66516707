using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace NfProj.Benchmarks;

/// <summary>Prices each block of a module, and makes it tell the <see cref="Recorder"/> when it runs.</summary>
internal sealed class Instrumenter(CoreLibrary library)
{
    /// <summary>By the number that each gives to the recorder.</summary>
    public List<Block> Blocks { get; } = [];

    public void Instrument(ModuleDefinition module)
    {
        // Compilers and coverage tools add types of their own, which the board never runs.
        IEnumerable<MethodDefinition> methods = module.GetTypes()
            .Where(type => type.Namespace.Split('.')[0] is "" or "NfProj")
            .SelectMany(type => type.Methods);
        foreach (MethodDefinition method in methods.Where(method => method.HasBody))
        {
            Instrument(method);
        }
    }

    private static List<List<Instruction>> Split(MethodBody body)
    {
        HashSet<Instruction> starts =
        [
            .. body.Instructions.SelectMany(instruction => instruction.Targets()),
            .. body.ExceptionHandlers.Select(handler => handler.TryStart),
        ];
        List<List<Instruction>> runs = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction)
                || instruction.Previous?.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            {
                runs.Add([]);
            }

            runs[^1].Add(instruction);
        }

        return runs;
    }

    private static Instruction CallRecorder(MethodDefinition from, string name) =>
        Instruction.Create(OpCodes.Call, from.Module.ImportReference(typeof(Recorder).GetMethod(name)));

    private void Instrument(MethodDefinition method)
    {
        method.Body.SimplifyMacros();
        ILProcessor il = method.Body.GetILProcessor();
        foreach (List<Instruction> run in Split(method.Body))
        {
            Block block = Price(run, method);

            // The first instruction becomes the probe and a copy follows, so branches and handlers stay as they are.
            Instruction first = run[0];
            var moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand) = (first.OpCode, first.Operand);
            (first.OpCode, first.Operand) = (OpCodes.Ldc_I4, Number(block));
            il.InsertAfter(first, moved);
            il.InsertAfter(first, CallRecorder(method, nameof(Recorder.Enter)));

            if (block.Callee == "String.Split")
            {
                Instruction call = run.Count == 1 ? moved : run[^1];
                il.InsertAfter(call, CallRecorder(method, nameof(Recorder.EnterForEach)));
                il.InsertAfter(call, il.Create(OpCodes.Ldc_I4, Number(new Block(block.Method, new(Allocations: 1)))));
                il.InsertAfter(call, il.Create(OpCodes.Dup));
            }
        }
    }

    private int Number(Block block)
    {
        Blocks.Add(block);
        return Blocks.Count - 1;
    }

    private Block Price(List<Instruction> run, MethodDefinition method)
    {
        bool isEntry = run[0].Previous is null;
        MethodReference? callee = run[^1].Callee();
        Cost cost = run.Aggregate(
            new Cost(run.Count) + (isEntry ? Allocations.OfEntry(method) : default),
            (sum, instruction) => sum + Allocations.Of(instruction, method));
        return new Block(method.ShortName(), cost + (callee is null ? default : PriceOfCallee(callee)))
        {
            IsEntry = isEntry,
            IsReturn = run[^1].OpCode == OpCodes.Ret,
            Callee = callee?.ShortName(),
            CallsDevice = callee is not null && callee.DeclaringType.IsDevice() && !callee.DeclaringType.IsValueType,
        };
    }

    private Cost PriceOfCallee(MethodReference callee)
    {
        if (callee.DeclaringType.IsDevice() && !library.Has(callee))
        {
            int transfers = callee.ShortName() == "SpiDevice.TransferFullDuplex" ? 1 : 0;
            return new Cost(Transfers: transfers) + Allocations.IfStruct(callee.ReturnType);
        }

        // The firmware's own methods count themselves.
        bool isOwn = callee.DeclaringType.Scope.Name.StartsWith("NfProj.", StringComparison.Ordinal);
        return isOwn && !library.Has(callee) ? default : library.Price(callee);
    }
}
