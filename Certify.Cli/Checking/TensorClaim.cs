namespace Certify.Cli;

/// <summary>That C is what some steps make of AB. Every array in it has two dimensions or more.</summary>
internal sealed record TensorClaim(Tensor A, Tensor B, Tensor C, TensorStep[] Steps)
{
    /// <summary>The arrays that C is computed from.</summary>
    public IEnumerable<Tensor> Inputs => Steps.Select(step => step.Tensor).OfType<Tensor>().Prepend(B).Prepend(A);

    /// <summary>The widest kind of number that C is computed from.</summary>
    public NumberKind InputKind => Steps.Select(step => step.NumberKind).Append(A.Values.Kind).Append(B.Values.Kind).Max();

    private ProductExpression Expression
    {
        get
        {
            ProductExpression product = MatMul.Of(A.View, B.View);
            foreach (TensorStep step in Steps)
            {
                product = step.AppendTo(product);
            }

            return product;
        }
    }

    /// <summary>
    /// The same claim in types that the library takes together. Beside numbers, false and true are 0 and 1; and whole numbers in
    /// text may be floating point as well as integers.
    /// </summary>
    /// <param name="least">The narrowest kind that a C from text is taken as.</param>
    /// <param name="workspace">For copies.</param>
    public TensorClaim InCommonKind(NumberKind least, Workspace workspace)
    {
        if (InputKind == NumberKind.Boolean && C.Values.Kind == NumberKind.Boolean)
        {
            return this;
        }

        // Integers in a binary file stay so under a fractional factor, for the library to refuse as requantized.
        NumberKind ofResult = new[] { NumberKind.Integer, A.Values.Kind, B.Values.Kind }.Max();
        ofResult = C.IsText ? new[] { ofResult, InputKind, least }.Max() : ofResult;
        return new TensorClaim(
            A.As(NumberKind.Integer, workspace),
            B.As(NumberKind.Integer, workspace),
            C.As(ofResult, workspace),
            Array.ConvertAll(Steps, step => step with { Tensor = step.Tensor?.As(NumberKind.Integer, workspace) }));
    }

    public Certificate Verify(CertifyOptions options, CancellationToken cancellation) =>
        Guarded(() => Expression.Verify(C.View, options, cancellation));

    public Certificate Recheck(Certificate saved, CertifyOptions options, CancellationToken cancellation) =>
        Guarded(() => Expression.Recheck(saved, C.View, options, cancellation));

    /// <summary>Repairs a copy of C that can be written.</summary>
    public Certificate Correct(DenseTensor copy, CertifyOptions options, CancellationToken cancellation) =>
        Guarded(() => Expression.Correct(copy.WritableView, options, cancellation));

    /// <summary>Runs a check, and names the file that the library objects to.</summary>
    private Certificate Guarded(Func<Certificate> check)
    {
        try
        {
            return check();
        }
        catch (ArgumentException refusal)
        {
            string? file = refusal.ParamName switch
            {
                "a" => A.Name,
                "b" => B.Name,
                "c" => C.Name,
                _ => null,
            };
            throw new BadInputException((file is null ? "" : $"{file}: ") + Wording.ForCommandLine(refusal.Message));
        }
    }
}
