namespace Certify.Analyzers.Usage.Binding;

/// <summary>What an annotated method multiplies. It holds no compiler object, so that the generator can cache it.</summary>
/// <param name="Matrices">A, B and C.</param>
/// <param name="Dimensions">The dimensions that are given apart from the matrices.</param>
/// <param name="Modulus">Where the modulus is, if it is not a constant.</param>
/// <param name="Cancellation">The token to pass on to the check.</param>
/// <param name="Accumulates">Whether the claim adds C's old contents.</param>
/// <param name="OnMismatch">The name of the <c>MismatchAction</c>.</param>
/// <param name="Options">The assignments that initialize the <c>CertifyOptions</c>.</param>
/// <param name="Steps">What the method does beyond AB.</param>
internal sealed record BoundProduct(
    Matrices Matrices, Dimensions Dimensions, Value? Modulus, Value? Cancellation, bool Accumulates, string OnMismatch,
    string Options, Steps Steps);

/// <param name="Left">A.</param>
/// <param name="Right">B.</param>
/// <param name="Result">Where C is when the method has finished.</param>
/// <param name="Output">The matrix that exists before the call and that the method writes C to, if there is one.</param>
internal sealed record Matrices(Matrix Left, Matrix Right, Matrix Result, Matrix? Output)
{
    /// <summary>A field that the method may return as its result, and that a caller may have passed back in.</summary>
    public Matrix? Reused { get; init; }

    public IEnumerable<Matrix> All => Output is null ? [Left, Right, Result] : [Left, Right, Result, Output];
}

/// <param name="Source">Where the matrix is.</param>
/// <param name="Container">How to read it.</param>
/// <param name="IsTransposed">Whether the container, read row by row, holds the transpose.</param>
/// <param name="IsReturned">Whether the method's body can return this very object.</param>
internal sealed record Matrix(Value Source, Container Container, bool IsTransposed = false, bool IsReturned = false)
{
    /// <summary>Whether it is an operand that exists only once the method has set it.</summary>
    public bool IsLate { get; init; }

    /// <summary>What says on each call whether the operand is passed transposed, beside <see cref="IsTransposed"/>.</summary>
    public Switch? Transposition { get; init; }

    /// <summary>What says on each call whether it is stored by columns.</summary>
    public Switch? Layout { get; init; }

    /// <summary>Where a flat matrix starts.</summary>
    public Value? Offset { get; init; }

    /// <summary>The distance between the flat matrices of a batch, if a parameter gives it.</summary>
    public Value? BatchStride { get; init; }

    public IEnumerable<Value> Settings => new[] { Transposition?.Source, Layout?.Source, Offset, BatchStride }.OfType<Value>();
}

/// <summary>A yes or no that is known only at run time.</summary>
/// <param name="Source">Where it is.</param>
/// <param name="IsCode">Whether it is a BLAS character or a CBLAS enum, and not a <c>bool</c>.</param>
internal sealed record Switch(Value Source, bool IsCode)
{
    /// <summary>The member that means yes, if it is an enum of the user's own.</summary>
    public string? Member { get; init; }
}

/// <summary>
/// A is Rows×Inner and B is Inner×Columns. A null dimension is read from the operands; a null stride is the dense one.
/// </summary>
internal sealed record Dimensions(
    Value? Rows, Value? Inner, Value? Columns, Value? LeftStride, Value? RightStride, Value? ResultStride)
{
    /// <summary>How many matrices each flat container holds.</summary>
    public Value? Batches { get; init; }

    public IEnumerable<Value> All =>
        new[] { Rows, Inner, Columns, LeftStride, RightStride, ResultStride, Batches }.OfType<Value>();
}

/// <summary>Something that the check reads.</summary>
/// <param name="Name">Its name for a person.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Expression">The C# that reads it inside the twin.</param>
/// <param name="IsInt32">Whether it needs no conversion to be a dimension.</param>
internal sealed record Value(string Name, ValueKind Kind, string Expression, bool IsInt32 = false)
{
    /// <summary>Whether a struct in it cannot be changed in place.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Whether the method sets it before it uses it, so that only its value after the call counts.</summary>
    public bool IsLate { get; init; }
}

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
