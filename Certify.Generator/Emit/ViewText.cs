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
        Extent rows = new(dimensions.Rows, $"{_left}.Rows"), columns = new(dimensions.Columns, $"{_right}.Columns");
        return View(result, holder, name, rows, columns, dimensions.ResultStride);
    }

    private string View(Matrix matrix, Holder holder, string name, Extent rows, Extent columns, Value? stride)
    {
        Container container = matrix.Container;
        if (matrix.IsTransposed)
        {
            (rows, columns) = (columns, rows);
        }

        bool isDereferenced = container.CanBeNull && container is not { Access: "{0}", Copier: null };
        string value = isDereferenced ? $"{check}.NotNull({holder.Value}, {name})" : holder.Value;
        string access = container.Copier?.View(value, holder.Copy, name)
            ?? container.Access.Replace("{1}", name).Replace("{0}", value);
        string view;
        if (container.IsFlat)
        {
            string shape = $"{Int32(rows.Given) ?? rows.Implied}, {Int32(columns.Given) ?? columns.Implied}";
            view = $"{check}.View({access}, {name}, {shape}{(stride is null ? "" : $", {Int32(stride)}")})";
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

    private string? Int32(Value? value) => value is null ? null : value.IsInt32 ? Read(value) : $"checked((int){Read(value)})";

    /// <summary>A dimension that is given, or else the expression that reads it from an operand.</summary>
    private readonly record struct Extent(Value? Given, string? Implied = null);
}
