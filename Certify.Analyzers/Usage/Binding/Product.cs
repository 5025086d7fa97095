namespace Certify.Analyzers.Usage.Binding;

/// <summary>What an annotated method multiplies. It holds no compiler object, so that the generator can cache it.</summary>
/// <param name="Matrices">A, B and C.</param>
/// <param name="Dimensions">The dimensions that are given apart from the matrices.</param>
/// <param name="Modulus">Where the modulus is, if it is not a constant.</param>
/// <param name="Cancellation">The token to pass on to the check.</param>
/// <param name="Accumulates">Whether the claim is C += AB.</param>
/// <param name="OnMismatch">The name of the <c>MismatchAction</c>.</param>
/// <param name="Options">The assignments that initialize the <c>CertifyOptions</c>.</param>
internal sealed record Product(
    Matrices Matrices, Dimensions Dimensions, Value? Modulus, Value? Cancellation, bool Accumulates, string OnMismatch,
    string Options);

/// <param name="Left">A.</param>
/// <param name="Right">B.</param>
/// <param name="Result">Where C is when the method has finished.</param>
/// <param name="Output">The matrix that exists before the call and that the method writes C to, if there is one.</param>
internal sealed record Matrices(Matrix Left, Matrix Right, Matrix Result, Matrix? Output)
{
    public IEnumerable<Matrix> All => Output is null ? [Left, Right, Result] : [Left, Right, Result, Output];
}

/// <param name="Source">Where the matrix is.</param>
/// <param name="Container">How to read it.</param>
/// <param name="IsTransposed">Whether the container, read row by row, holds the transpose.</param>
/// <param name="IsReturned">Whether the method's body can return this very object.</param>
internal sealed record Matrix(Value Source, Container Container, bool IsTransposed = false, bool IsReturned = false);

/// <summary>
/// A is Rows×Inner and B is Inner×Columns. A null dimension is read from the operands; a null stride is the dense one.
/// </summary>
internal sealed record Dimensions(
    Value? Rows, Value? Inner, Value? Columns, Value? LeftStride, Value? RightStride, Value? ResultStride)
{
    public IEnumerable<Value> All => new[] { Rows, Inner, Columns, LeftStride, RightStride, ResultStride }.OfType<Value>();
}

/// <summary>Something that the check reads.</summary>
/// <param name="Name">Its name for a person.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Expression">The C# that reads it inside the twin.</param>
/// <param name="IsInt32">Whether it needs no conversion to be a dimension.</param>
internal sealed record Value(string Name, ValueKind Kind, string Expression, bool IsInt32 = false);

internal enum ValueKind
{
    /// <summary>
    /// Something that the method cannot replace: a parameter passed by value, the <c>this</c> of a class, a number.
    /// </summary>
    Fixed,

    /// <summary>
    /// Something that the method can replace: a parameter passed by reference, the <c>this</c> of a struct, a member.
    /// </summary>
    Variable,

    /// <summary>An <c>out</c> parameter.</summary>
    Out,

    /// <summary>The return value.</summary>
    Returned,
}
