using System.Numerics;
using Certify.Checking;
using Certify.Core;
using Certify.Explaining;

namespace Certify.Testing;

/// <summary>Decides whether a kernel's result is the product. Whole numbers are checked exactly, whatever their type.</summary>
internal sealed class Referee<TA, TB, TC>
{
    private readonly KernelTestOptions _options;
    private readonly CertifyOptions _asStated;
    private readonly CancellationToken _cancellation;

    public Referee(KernelTestOptions options, CancellationToken cancellation)
    {
        (_options, _cancellation) = (options, cancellation);
        Left = new EntryType<TA>(options.LeftFormat, "a");
        Right = new EntryType<TB>(options.RightFormat, "b");
        Result = new EntryType<TC>(options.ResultFormat, "c");

        // Judging every entry makes the verdict on rounding the same in every run.
        _asStated = Result.Element.Format is null
            ? options.Arithmetic
            : options.Arithmetic with { Rounding = options.Rounding, Algorithm = CheckAlgorithm.Recompute };

        // This throws if the types and the options do not go together.
        Check(Left.View(new([], 0, 0, false)), Right.View(new([], 0, 0, false)), Result, new([], 0, 0, false), null, _asStated);
        if (Result.Element.Parts < Math.Max(Left.Element.Parts, Right.Element.Parts))
        {
            throw new ArgumentException($"The operands are complex, and C's type, {Result.Element.Name}, is not.");
        }
    }

    public EntryType<TA> Left { get; }

    public EntryType<TB> Right { get; }

    public EntryType<TC> Result { get; }

    public Problem<TA, TB, TC> Pose(KernelCase shape, DrawnProduct drawn) => new(
        shape,
        drawn,
        drawn.A.As(Left.From, _options.ColumnMajor != _options.TransposeLeft),
        drawn.B.As(Right.From, _options.ColumnMajor != _options.TransposeRight),
        drawn.OldC?.As(Result.From, _options.ColumnMajor));

    /// <returns>Null if the result is right.</returns>
    public Certificate? Rejection(Problem<TA, TB, TC> problem, Entries<TC> result)
    {
        if (Result.Element.Format is null || problem.Case.Data == KernelData.Gaussian)
        {
            return AsStated(problem, result);
        }

        // A kernel that scales on the way may be a rounding away from the whole numbers. It must then be the nearest to them.
        Coefficients parts = Result.PartsOf(result);
        bool isWhole = Array.TrueForAll(parts.Real, double.IsInteger)
            && Array.TrueForAll(parts.Imaginary ?? [], double.IsInteger);
        bool needsRounding = !isWhole || parts.Largest >= long.MaxValue;
        if (needsRounding && AsStated(problem, result) is { } rejection)
        {
            return rejection;
        }

        // There are no complex integers, but doubles hold these sums exactly, and allow far less than 1.
        return parts.Imaginary is { } imaginary
            ? Exactly(problem, result.With([.. parts.Real.Zip(imaginary, Nearest)]), value => (Complex)value)
            : Exactly(problem, result.With(Array.ConvertAll(parts.Real, real => (long)Math.Round(real))), value => (long)value);

        static Complex Nearest(double real, double imaginary) => new(Math.Round(real), Math.Round(imaginary));
    }

    private Certificate? AsStated(Problem<TA, TB, TC> problem, Entries<TC> result) =>
        Check(Left.View(problem.A), Right.View(problem.B), Result, result, problem.OldC, _asStated);

    private Certificate? Exactly<T>(Problem<TA, TB, TC> problem, Entries<T> result, Converter<EntryValue, T> convert) => Check(
        problem.Drawn.A.As(convert, problem.A.IsColumnMajor).View,
        problem.Drawn.B.As(convert, problem.B.IsColumnMajor).View,
        new EntryType<T>(FloatFormat.Default, "c"),
        result,
        problem.Drawn.OldC?.As(convert, result.IsColumnMajor),
        CertifyOptions.Default);

    private Certificate? Check<T>(
        MatrixView a, MatrixView b, EntryType<T> type, Entries<T> result, Entries<T>? old, CertifyOptions options)
    {
        ProductExpression product = MatMul.Of(a, b);
        product = old is null ? product : product.Plus(type.View(old));
        var request = new Request(Goal.Verify, options, _cancellation);
        Certificate certificate = product.Run(request, type.View(result), new Caller { Advice = Advice.ForKernelTest });
        return certificate.Verdict == Verdict.Verified ? null : certificate;
    }
}
