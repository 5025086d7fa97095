namespace Certify.Analyzers.Usage.Binding;

/// <summary>Binds what a call says about where its matrices lie: offsets, batches, transpositions and the layout.</summary>
internal sealed class PlacementBinder(BindingContext context, Scope scope)
{
    public Matrices Bind(Matrices matrices)
    {
        Switch? layout = NamedSwitch("ColumnMajor");
        Value? resultOffset = Offset("ResultOffset", matrices.Result);
        if (layout is not null && !matrices.All.Any(matrix => matrix.Container.IsRaw))
        {
            Refuse("ColumnMajorFrom", "it applies to arrays, spans and pointers, and these matrices know their own layout");
        }

        if (context.Annotation.Has("Batches") && !matrices.All.Any(matrix => matrix.Container.IsFlat))
        {
            Refuse("Batches", "it applies to flat arrays, spans and pointers, and these matrices know their own shape");
        }

        return new Matrices(
            Placed(matrices.Left, "a", Offset("LeftOffset", matrices.Left), NamedSwitch("TransposeLeft")),
            Placed(matrices.Right, "b", Offset("RightOffset", matrices.Right), NamedSwitch("TransposeRight")),
            Placed(matrices.Result, "c", resultOffset),
            matrices.Output is { } output ? Placed(output, "c", resultOffset) : null)
        {
            Reused = matrices.Reused,
        };

        Matrix Placed(Matrix matrix, string letter, Value? offset, Switch? transposition = null) => matrix with
        {
            Offset = matrix.Container.IsFlat ? offset : null,
            Transposition = transposition,
            Layout = matrix.Container.IsRaw ? layout : null,
            BatchStride = matrix.Container.IsFlat && context.Annotation.Has("Batches") ? BatchStride(letter) : null,
        };
    }

    // Beside lda, BLAS calls it strideA. Alone, that name is the distance between rows.
    private Value? BatchStride(string letter)
    {
        string[] names = [$"batchstride{letter}", $"{letter}batchstride"];
        bool hasLeadingDimension = scope.Integers.Any(integer => integer.Name.PlainName() == $"ld{letter}");
        names = hasLeadingDimension ? [.. names, $"stride{letter}", $"{letter}stride"] : names;
        return scope.Integers.FirstOrDefault(integer => names.Contains(integer.Name.PlainName()));
    }

    private Value? Offset(string argument, Matrix matrix)
    {
        Value? offset = scope.NamedInteger(argument);
        if (offset is not null && !matrix.Container.IsFlat)
        {
            Refuse(argument, $"it applies to flat arrays, spans and pointers, and '{matrix.Source.Name}' is none");
        }

        return offset;
    }

    private Switch? NamedSwitch(string constant)
    {
        Switch? found = scope.NamedSwitch($"{constant}From", isLayout: constant == "ColumnMajor");
        if (found is not null && context.Annotation.Flag(constant))
        {
            Refuse(constant, $"{constant}From already decides it");
        }

        return found;
    }

    private void Refuse(string argument, string reason) =>
        context.Report(UsageRules.InvalidOption, argument, BindingContext.Removing(argument), argument, reason);
}
