using Certify.Analyzers.Usage.Binding;
using Certify.Generator.Model;
using static Certify.Generator.Emit.SignatureText;

namespace Certify.Generator.Emit;

// var check = new ProductCheck("Kernels.Multiply", "a", "b", "c");
// try { check.KeepOverlapped<int, int, long>(check.View(a, "a"), check.View(b, "b"), check.View(c, "c")); }
// catch (ArgumentException) { }
// Kernels.Multiply(a, b, c);
// var certificate = check.Verify<int, int, long>(check.View(a, "a"), check.View(b, "b"), check.View(c, "c"), Settings.Options);
// return certificate;

/// <summary>Writes the body of a twin: save what the call could destroy, call, check.</summary>
internal sealed class CheckEmitter
{
    private readonly SourceWriter _writer;
    private readonly AnnotatedMethod _method;
    private readonly BoundProduct _product;
    private readonly Matrices _matrices;
    private readonly Locals _locals;
    private readonly ViewText _views;
    private readonly IndexedCopies _copies;
    private readonly string _check;
    private readonly string _result;

    public CheckEmitter(SourceWriter writer, AnnotatedMethod method, BoundProduct product)
    {
        (_writer, _method, _product, _matrices) = (writer, method, product, product.Matrices);
        _locals = new Locals(method.Signature);
        _check = _locals.New("check");
        _result = _locals.New("result");
        Certificate = _locals.New("certificate");
        _views = new ViewText(_check, product.Dimensions);
        _copies = new IndexedCopies(writer, _locals);
    }

    public string Certificate { get; }

    // A result that the method makes is its own fault when misshapen. Any other is the caller's argument, and is named.
    private string ResultName => _matrices.Result == _matrices.Output ? Quote(_matrices.Result.Source.Name) : "null";

    public void Write()
    {
        Signature signature = _method.Signature;
        string[] operands = [Quote(_matrices.Left.Source.Name), Quote(_matrices.Right.Source.Name)];
        _writer.Line($"var {_check} = new {ProductCheck}({Quote(_method.DisplayName)}, {operands.List()}, {ResultName});");
        Value?[] inputs =
        [
            .. _product.Dimensions.All,
            .. _matrices.All.SelectMany(matrix => matrix.Settings),
            _product.Modulus,
            _product.Cancellation,
        ];
        foreach (Value value in inputs.OfType<Value>().Distinct())
        {
            _views.Rename(value, Hold(value, "given", value.IsLate));
        }

        var (left, right) = _views.Operands(
            _matrices.Left, Operand(_matrices.Left, "left"), _matrices.Right, Operand(_matrices.Right, "right"));
        SaveFirst(left, right);

        ExactCall? exact = _method.Outranked is { } outranked ? new(signature, outranked, _locals) : null;
        string call = exact?.Text ?? signature.CallOf(_method.Implementation);
        if (signature.IsAsync)
        {
            // Only the wait is async, so the method's own exceptions surface as and when they would have.
            string finish = _locals.New("CheckWhenDone");
            string task = _locals.New("task");
            _writer.Line($"return {finish}({call});");
            _writer.Line();
            _writer.Block(
                $"async {signature.TwinReturnType()} {finish}({signature.ReturnType} {task})",
                () => CallAndCheck($"await {task}.ConfigureAwait(false)", left, right));
        }
        else
        {
            CallAndCheck(call, left, right);
        }

        _copies.WriteFunctions();
        exact?.WriteFunction(_writer);
    }

    // An input that the method could replace is read once, before the call, unless the method sets it first.
    private string Hold(Value value, string name, bool isLate)
    {
        if (value.Kind == ValueKind.Fixed || isLate)
        {
            return value.Expression;
        }

        string local = _locals.New(name);
        _writer.Line($"var {local} = {value.Expression};");
        return local;
    }

    // An operand that needs a copy is copied before the call: no overlap test could tell afterwards that it was overwritten.
    private Holder Operand(Matrix operand, string name)
    {
        bool isCopied = operand.Container.Indexer is not null;
        if (operand.IsLate && operand.Container is { Indexer: not null } or { Copier: not null })
        {
            return Deferred(operand);
        }

        return Entries(operand, isCopied ? operand.Source.Expression : Hold(operand.Source, name, operand.IsLate), name);
    }

    // A copy of what the method has yet to load is made where it is viewed.
    private Holder Deferred(Matrix operand)
    {
        string value = operand.Source.Expression;
        return operand.Container.Copier is { } copier
            ? new(value, copier.CopyIfNeeded(value))
            : new(_copies.CopyOf(operand, value));
    }

    /// <summary>Copies the matrix now, if it cannot be viewed in place.</summary>
    private Holder Entries(Matrix matrix, string value, string name)
    {
        if (matrix.Container.Copier is not { } copier)
        {
            return new(matrix.Container.Indexer is null ? value : _copies.Take(matrix, value, name));
        }

        string copy = _locals.New(name + "Copy");
        _writer.Line($"var {copy} = {copier.CopyIfNeeded(value)};");
        return new(value, copy);
    }

    private void SaveFirst(string left, string right)
    {
        Matrix? output = _matrices.Output;

        // An operand with an indexer is a copy already. Beside an output with one, there is no telling what overlaps.
        bool isOutputOpaque = output?.Container.Indexer is not null;
        bool isLeftLive = IsLive(_matrices.Left);
        bool isRightLive = IsLive(_matrices.Right);

        // What the method has yet to set can overlap nothing.
        left = _matrices.Left.IsLate ? "default" : left;
        right = _matrices.Right.IsLate ? "default" : right;
        List<string> always = [];
        if (isLeftLive && (isOutputOpaque || _matrices.Left.IsReturned))
        {
            always.Add(KeepLeft(left));
        }

        if (isRightLive && (isOutputOpaque || _matrices.Right.IsReturned))
        {
            always.Add(KeepRight(right));
        }

        bool canOverlap = output is not null && !isOutputOpaque && (isLeftLive || isRightLive);
        bool isNeededLater = _product.Accumulates || _product.Steps.All.Any();
        Matrix? reused = isLeftLive || isRightLive ? _matrices.Reused : null;
        if (always.Count == 0 && !canOverlap && !isNeededLater && reused is null)
        {
            return;
        }

        _writer.Block("try", () =>
        {
            _writer.Lines(always);
            foreach (Step step in _product.Steps.All)
            {
                SaveStep(step);
            }

            if (canOverlap || _product.Accumulates)
            {
                _writer.Blocks(WhenAllocated(output!), () => SaveOutput(output!, canOverlap, left, right));
            }

            if (reused is not null)
            {
                _writer.Blocks(
                    WhenAllocated(reused),
                    () => _writer.Call($"{_check}.KeepOverlapped{ElementTypes(reused)}", [left, right, _views.Whole(reused)]));
            }
        });
        string error = _locals.New("error");
        _writer.Block($"catch (global::System.ArgumentException{(isNeededLater ? $" {error}" : "")})", () =>
        {
            _writer.Line("// The method has the first word on a bad argument.");
            _writer.Lines(isNeededLater ? [$"{_check}.Defer({error});"] : []);
        });
    }

    private static bool IsLive(Matrix operand) => operand is { Container.Indexer: null, IsLate: false };

    private void SaveStep(Step step)
    {
        string value = step.Source.Expression;
        string arguments =
            $"<{step.Element.Type}>(global::Certify.CompilerServices.StepRole.{step.Role}, {Quote(step.Source.Name)}";
        if (step.Container is not { } container)
        {
            _writer.Line($"{_check}.KeepNumber{arguments}, {value});");
            return;
        }

        _writer.Blocks(container.CanBeNull || container.Kind == ContainerKind.Pointer ? [$"if ({value} is not null)"] : [], () =>
        {
            Holder entries = Entries(new Matrix(step.Source, container), value, "step");
            _writer.Line($"{_check}.KeepView{arguments}, {_views.Step(step, container, entries)});");
        });
    }

    private string KeepLeft(string view) => $"{_check}.KeepLeft<{_matrices.Left.Container.Element.Type}>({view});";

    private string KeepRight(string view) => $"{_check}.KeepRight<{_matrices.Right.Container.Element.Type}>({view});";

    // The method may be the one that allocates the output, or its rows.
    private static string[] WhenAllocated(Matrix output) => output.Container switch
    {
        { Kind: ContainerKind.Jagged } => [$"if ({output.Source.Expression} is [not null, ..])"],
        { CanBeNull: true } => [$"if ({output.Source.Expression} is not null)"],
        _ => [],
    };

    private void SaveOutput(Matrix output, bool canOverlap, string left, string right)
    {
        string value = output.Source.Expression;
        string name = Quote(output.Source.Name);
        if (canOverlap && output.Container.Copier is { } copier)
        {
            // What a copy overlaps says nothing about the output itself.
            _writer.Block($"if ({copier.NeedsCopy(value)})", () => _writer.Lines([KeepLeft(left), KeepRight(right)]));
            _writer.Block("else", KeepOverlapped);
        }
        else if (canOverlap)
        {
            KeepOverlapped();
        }

        if (_product.Accumulates)
        {
            string addend = _views.Result(output, Entries(output, value, "addend"), name);
            _writer.Line($"{_check}.KeepAddend<{output.Container.Element.Type}>({addend});");
        }

        void KeepOverlapped() => _writer.Call(
            $"{_check}.KeepOverlapped{ElementTypes(output)}", [left, right, _views.Result(output, new(value), name)]);
    }

    private void CallAndCheck(string call, string left, string right)
    {
        Signature signature = _method.Signature;
        _writer.Line(signature.ValueType is null ? $"{call};" : $"var {_result} = {call};");

        Matrix result = _matrices.Result;
        string holder = result.Source.Kind == ValueKind.Returned ? _result : result.Source.Expression;
        Holder entries = Entries(result, holder, "product");
        bool repairsCopy = _product.OnMismatch == "Correct" && entries.Copy is not null;
        List<string> arguments =
        [
            left,
            right,
            _views.Result(result, entries, ResultName),
            .. repairsCopy ? [$"ref {entries.Copy}"] : Array.Empty<string>(),
            _product.Modulus is { } modulus
                ? $"{_check}.Modulo(ref {TwinEmitter.Options}, {_views.Read(modulus)}, {Quote(modulus.Name)})"
                : TwinEmitter.Options,
            .. _product.Cancellation is { } token ? [_views.Read(token)] : Array.Empty<string>(),
        ];
        bool isOut = signature.Returns == ReturnKind.StackOnly;
        string action = _product.OnMismatch switch
        {
            "Throw" => "Verify",
            "Correct" when repairsCopy => "CorrectOrCopy",
            var same => same,
        };
        _writer.Call($"{(isOut ? "" : "var ")}{Certificate} = {_check}.{action}{ElementTypes(result)}", arguments);
        if (_product.OnMismatch == "Correct")
        {
            WriteBack(result, holder, entries);
        }

        string wrapped = signature.ValueType is null ? Certificate : $"new({_result}, {Certificate})";
        _writer.Line($"return {(isOut ? _result : wrapped)};");
    }

    private void WriteBack(Matrix result, string holder, Holder entries)
    {
        string isRepaired = $"{Certificate}.Verdict == global::Certify.Verdict.Corrected";
        if (result.Container.Copier is { } copier)
        {
            _writer.Block(
                $"if ({isRepaired} && {entries.Copy} is not null)",
                () => _writer.Line($"{copier.WriteBack(holder, entries.Copy!, Quote(_method.DisplayName))};"));
        }
        else if (result.Container.Indexer is not null)
        {
            _writer.Block($"if ({isRepaired})", () => _copies.WriteBack(result, holder, entries.Value));
        }
    }

    private string ElementTypes(Matrix result) =>
        $"<{new[] { _matrices.Left, _matrices.Right, result }.Select(matrix => matrix.Container.Element.Type).List()}>";
}
