using Certify.Analyzers.Usage.Binding;
using static Certify.Generator.Emit.SignatureText;

namespace Certify.Generator.Emit;

/// <summary>Where a matrix is.</summary>
/// <param name="Value">The expression that reads it.</param>
/// <param name="Copy">The local that holds its entries instead, if its adapter had to copy them.</param>
internal readonly record struct Holder(string Value, string? Copy = null);

/// <summary>Spells the expression that views a container as A, B or C.</summary>
/// <param name="check">The local that holds the <c>ProductCheck</c>.</param>
/// <param name="dimensions">The dimensions that are given apart from the matrices.</param>
internal sealed class ViewText(string check, Dimensions dimensions)
{
    private readonly Dictionary<Value, string> _locals = [];
    private string? _left;
    private string? _right;

    public void Rename(Value value, string local) => _locals[value] = local;

    public string Read(Value value) => _locals[value];

    /// <summary>Views both operands. A flat one takes from the other what it is not given.</summary>
    public (string Left, string Right) Operands(Matrix left, Holder leftHolder, Matrix right, Holder rightHolder)
    {
        if (left.Container.IsFlat)
        {
            _right = Right();
            _left = Left();
        }
        else
        {
            _left = Left();
            _right = Right();
        }

        return (_left, _right);

        string Left() => View(
            left, leftHolder, Quote(left.Source.Name), new(dimensions.Rows), InnerOr($"{_right}.Rows"), dimensions.LeftStride);

        string Right() => View(
            right, rightHolder, Quote(right.Source.Name), InnerOr($"{_left}.Columns"), new(dimensions.Columns),
            dimensions.RightStride);

        Extent InnerOr(string implied) => new(dimensions.Inner, implied);
    }

    public string Result(Matrix result, Holder holder, string name)
    {
        Extent rows = new(dimensions.Rows, $"{_left}.Rows");
        Extent columns = new(dimensions.Columns, $"{_right}.Columns");
        return View(result, holder, name, rows, columns, dimensions.ResultStride);
    }

    /// <summary>Views a step. A pointer holds one number, or a bias for each column.</summary>
    public string Step(Step step, Container container, Holder holder)
    {
        string name = Quote(step.Source.Name);
        if (container.Kind == ContainerKind.Span)
        {
            string span = container.Access.Replace("{0}", holder.Value);
            return $"global::Certify.MatrixView.Row((global::System.ReadOnlySpan<{step.Element.Type}>){span})";
        }

        var matrix = new Matrix(step.Source, container with { Access = container.StepAccess ?? container.Access });
        return container.Kind == ContainerKind.Pointer
            ? $"{check}.View({holder.Value}, {name}, 1, {(step.Role == "Bias" ? $"{_right}.Columns" : "1")})"
            : Fixed(matrix, holder, name, default, default, null);
    }

    /// <summary>Views all the memory of a container.</summary>
    public string Whole(Matrix matrix) =>
        Step(new Step("", matrix.Source, matrix.Container.Element), matrix.Container, new(matrix.Source.Expression));

    /// <summary>A layout that is known only at run time chooses between the two views.</summary>
    private string View(Matrix matrix, Holder holder, string name, Extent rows, Extent columns, Value? stride)
    {
        string view = Fixed(matrix, holder, name, rows, columns, stride);
        string?[] flips = [Test(matrix.Transposition, "IsTransposed"), Test(matrix.Layout, "IsColumnMajor")];
        if (string.Join(" != ", flips.OfType<string>()) is { Length: > 0 } isFlipped)
        {
            string flipped = Fixed(matrix with { IsTransposed = !matrix.IsTransposed }, holder, name, rows, columns, stride);
            view = $"({isFlipped} ? {flipped} : {view})";
        }

        return matrix.Transposition is { IsCode: true } code
            ? $"{ProductCheck}.Conjugated<{matrix.Container.Element.Type}>({view}, (long){Read(code.Source)})"
            : view;
    }

    private string? Test(Switch? flag, string method) => flag switch
    {
        null => null,
        { IsCode: true } => $"{check}.{method}((long){Read(flag.Source)}, {Quote(flag.Source.Name)})",
        { Member: { } member } => $"({Read(flag.Source)} == {member})",
        _ => Read(flag.Source),
    };

    private string Fixed(Matrix matrix, Holder holder, string name, Extent rows, Extent columns, Value? stride)
    {
        Container container = matrix.Container;
        if (matrix.IsTransposed)
        {
            (rows, columns) = (columns, rows);
        }

        bool isDereferenced = container.CanBeNull && container is not { Access: "{0}", Copier: null };
        string value = isDereferenced ? $"{check}.NotNull({holder.Value}, {name})" : holder.Value;
        string access = container.Copier?.View(value, holder.Copy, name)
            ?? container.Access.Replace("{2}", check).Replace("{1}", name).Replace("{0}", value);
        string view;
        if (container.IsFlat)
        {
            string shape = $"{Int32(rows.Given) ?? rows.Implied}, {Int32(columns.Given) ?? columns.Implied}";
            string[] window =
            [
                Int32(stride) ?? "null",
                Int64(matrix.Offset) ?? "0",
                Int32(dimensions.Batches) ?? "1",
                Int64(matrix.BatchStride) ?? "null",
            ];
            view = matrix.Offset is null && dimensions.Batches is null
                ? $"{check}.View({access}, {name}, {shape}{(stride is null ? "" : $", {Int32(stride)}")})"
                : $"{check}.Window({access}, {name}, {shape}, {window.List()})";
        }
        else
        {
            view = container.Kind == ContainerKind.View ? access : $"{check}.View({access}, {name})";
            if (rows.Given is not null || columns.Given is not null)
            {
                view = $"{check}.Corner({view}, {name}, {Int32(rows.Given) ?? "null"}, {Int32(columns.Given) ?? "null"})";
            }
        }

        return matrix.IsTransposed ? $"{view}.Transpose()" : view;
    }

    private string? Int32(Value? value) => value switch
    {
        null => null,
        { IsInt32: true } => Read(value),
        _ => $"checked((int){Read(value)})",
    };

    private string? Int64(Value? value) => value is null ? null : $"checked((long){Read(value)})";

    /// <summary>A dimension that is given, or else the expression that reads it from an operand.</summary>
    private readonly record struct Extent(Value? Given, string? Implied = null);
}
