using Certify.Core;

namespace Certify.CompilerServices;

// What a method computes beyond AB, and the layouts that it is told at run time.
public partial struct ProductCheck
{
    private const int CblasRowMajor = 101;
    private const int CblasColMajor = 102;
    private const int CblasNoTrans = 111;
    private const int CblasTrans = 112;
    private const int CblasConjTrans = 113;
    private const int CblasConjNoTrans = 114;

    private KeptSteps Steps => _steps ??= new KeptSteps();

    /// <summary>Keeps one number before the call.</summary>
    public void KeepNumber<T>(StepRole role, string name, T number)
    {
        if (role == StepRole.Bias)
        {
            KeepView<T>(role, name, new[,] { { number } });
            return;
        }

        Steps.Keep(role, Step.Number(number, name));
    }

    /// <summary>Copies a vector or a matrix before the call. One without entries stands for none.</summary>
    public void KeepView<T>(StepRole role, string name, scoped MatrixView<T> view)
    {
        if (!view.Storage.HasEntries)
        {
            return;
        }

        if (role != StepRole.Bias && view is { Rows: 1, Columns: 1, Storage: { Batch.Count: 1, Format: FloatFormat.Default } })
        {
            KeepNumber(role, name, view[0, 0]);
            return;
        }

        if (role == StepRole.Beta)
        {
            throw Invalid(name, "must hold one number");
        }

        Steps.Keep(role, Snapshot.Of(view));
    }

    /// <summary>Reads a BLAS character or a CBLAS enum.</summary>
    public readonly bool IsTransposed(long code, string name) => code switch
    {
        'N' or 'n' or CblasNoTrans or CblasConjNoTrans => false,
        'T' or 't' or 'C' or 'c' or CblasTrans or CblasConjTrans => true,
        _ => throw Invalid(name, $"is {code}, which is neither 'N', 'T' or 'C' nor a CBLAS_TRANSPOSE, from 111 to 114"),
    };

    /// <summary>Reads a layout character or a CBLAS enum.</summary>
    public readonly bool IsColumnMajor(long code, string name) => code switch
    {
        'R' or 'r' or CblasRowMajor => false,
        'C' or 'c' or CblasColMajor => true,
        _ => throw Invalid(name, $"is {code}, which is neither 'R' or 'C' nor a CBLAS_LAYOUT, 101 or 102"),
    };

    /// <summary>Conjugates an operand if the code for its transposition says so.</summary>
    public static MatrixView<T> Conjugated<T>(MatrixView<T> operand, long code) =>
        code is 'C' or 'c' or CblasConjTrans or CblasConjNoTrans ? operand.Conjugate() : operand;
}
