using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Certify.Checking;
using Certify.Core;
using Certify.Explaining;

namespace Certify.CompilerServices;

/// <summary>The check around one call to a method with <see cref="CertifiedMatMulAttribute"/>. For generated code only.</summary>
/// <param name="method">The method's name.</param>
/// <param name="left">The name of A.</param>
/// <param name="right">The name of B.</param>
/// <param name="result">The name of C if the caller supplies it, or null if the method does.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public partial struct ProductCheck(string method, string left, string right, string? result)
{
    // Copies of what the call may overwrite.
    private Snapshot? _left;
    private Snapshot? _right;
    private KeptSteps? _steps;
    private OldEntries _oldResult;
    private ArgumentException? _deferred;

    /// <summary>What the method itself would have returned.</summary>
    public static async Task<T> WithoutCertificate<T>(Task<Certified<T>> call) => (await call.ConfigureAwait(false)).Value;

    /// <inheritdoc cref="WithoutCertificate{T}(Task{Certified{T}})"/>
    public static async ValueTask<T> WithoutCertificate<T>(ValueTask<Certified<T>> call) =>
        (await call.ConfigureAwait(false)).Value;

    /// <inheritdoc cref="WithoutCertificate{T}(Task{Certified{T}})"/>
    public static async ValueTask WithoutCertificate(ValueTask<Certificate> call) => await call.ConfigureAwait(false);

    /// <summary>Copies A before the call.</summary>
    public void KeepLeft<T>(scoped MatrixView<T> a) => _left ??= Snapshot.Of(a);

    /// <summary>Copies B before the call.</summary>
    public void KeepRight<T>(scoped MatrixView<T> b) => _right ??= Snapshot.Of(b);

    /// <summary>Copies the output before a call that adds to it. With a β of 0 the call does not.</summary>
    public void KeepAddend<T>(scoped MatrixView<T> c) => Steps.OldResult = Steps.Beta == 0 ? null : Snapshot.Of(c);

    /// <summary>Copies, before the call, each operand that shares memory with the output, and a few of its entries.</summary>
    public void KeepOverlapped<TA, TB, TC>(scoped MatrixView<TA> a, scoped MatrixView<TB> b, scoped MatrixView<TC> c)
    {
        if (result is not null)
        {
            _oldResult.Take<TC>(c.Storage);
        }

        if (Overlaps(a, c))
        {
            KeepLeft(a);
        }

        if (Overlaps(b, c))
        {
            KeepRight(b);
        }
    }

    /// <summary>Keeps the reason why nothing could be copied, to throw it if the method accepts the arguments.</summary>
    public void Defer(ArgumentException reason) => _deferred = reason;

    /// <summary>
    /// The options with the given modulus. The last ones are cached, since a program seldom changes its modulus.
    /// </summary>
    public readonly CertifyOptions Modulo<T>(ref CertifyOptions cache, T modulus, string name)
        where T : IBinaryInteger<T>
    {
        CertifyOptions options = cache;
        long value = long.CreateSaturating(modulus);
        if (value < 2 || T.CreateSaturating(value) != modulus)
        {
            throw new ArgumentOutOfRangeException(name, modulus, $"The modulus of {method} must be from 2 to 2^63 − 1.");
        }

        if (options.Modulus != value)
        {
            options = options with { Modulus = value };
            cache = options;
        }

        return options;
    }

    /// <summary>Checks the product for <see cref="MismatchAction.Throw"/>.</summary>
    public readonly Certificate Verify<TA, TB, TC>(
        MatrixView<TA> a, MatrixView<TB> b, MatrixView<TC> c, CertifyOptions options, CancellationToken cancellation = default) =>
        Accept(Examine(Goal.Verify, a, b, c, options, cancellation));

    /// <summary>Checks the product for <see cref="MismatchAction.Report"/>.</summary>
    public readonly Certificate Report<TA, TB, TC>(
        MatrixView<TA> a, MatrixView<TB> b, MatrixView<TC> c, CertifyOptions options, CancellationToken cancellation = default) =>
        Announce(Examine(Goal.Verify, a, b, c, options, cancellation));

    /// <summary>Checks the product for <see cref="MismatchAction.Correct"/>.</summary>
    public readonly Certificate Correct<TA, TB, TC>(
        MatrixView<TA> a,
        MatrixView<TB> b,
        WritableMatrixView<TC> c,
        CertifyOptions options,
        CancellationToken cancellation = default)
    {
        // A C that holds one entry twice cannot be repaired, yet can be right.
        MatrixView<TC> product = c;
        Goal goal = Overlap.Within(product.Storage) ? Goal.Verify : RepairGoal.Instance;
        Certificate certificate = Examine(goal, a, b, product, options, cancellation);
        return goal == Goal.Verify && certificate.Verdict == Verdict.Rejected && product.Storage.Jagged is null
            ? throw new InvalidOperationException(
                $"The result of {method} is wrong, and cannot hold a repair, since its strides overlap.",
                new CertificationException(certificate))
            : Announce(Accept(certificate));
    }

    /// <summary>
    /// The same for a result that a library may keep sparse. That is checked in place. If it is wrong, a dense copy is repaired
    /// and left in <paramref name="copy"/>, to be written back.
    /// </summary>
    public readonly Certificate CorrectOrCopy<TA, TB, TC>(
        MatrixView<TA> a,
        MatrixView<TB> b,
        MatrixView<TC> c,
        ref TC[,]? copy,
        CertifyOptions options,
        CancellationToken cancellation = default)
    {
        if (!c.Storage.Sparse.IsPresent)
        {
            return Correct(a, b, new WritableMatrixView<TC>(c.Storage), options, cancellation);
        }

        Certificate certificate = Examine(Goal.Verify, a, b, c, options, cancellation);
        if (certificate.Verdict == Verdict.Verified)
        {
            return certificate;
        }

        if ((double)c.Rows * c.Columns * Unsafe.SizeOf<TC>() > MemoryLimits.Most)
        {
            throw new InvalidOperationException(
                $"The result of {method} is wrong, and is sparse and too large to repair in a dense copy. For integers, " +
                "MatMul.MultiplySparse computes the right one.",
                new CertificationException(certificate));
        }

        copy = c.ToArray();
        return Correct(a, b, MatrixView.Of(copy).As(c.Storage.Format), options, cancellation);
    }

    private static Certificate Accept(Certificate certificate) =>
        certificate.Verdict == Verdict.Rejected ? throw new CertificationException(certificate) : certificate;

    // A plain call has nowhere to hand the certificate, and a fault must leave a trace even when it is survived.
    private readonly Certificate Announce(Certificate certificate)
    {
        if (certificate.Verdict != Verdict.Verified)
        {
            Trace.TraceError("{0} computed a wrong product. {1}", method, CertificateText.Headline(certificate.Statement));
        }

        return certificate;
    }

    /// <summary>Gives the operands the values that they had before the call, and checks the product.</summary>
    private readonly Certificate Examine<TA, TB, TC>(
        Goal goal, MatrixView<TA> a, MatrixView<TB> b, MatrixView<TC> c, CertifyOptions options, CancellationToken cancellation)
    {
        // A cancelled method may return whatever it has.
        cancellation.ThrowIfCancellationRequested();
        if (_deferred is not null)
        {
            ExceptionDispatchInfo.Throw(_deferred);
        }

        a = Original(a, _left, left, c);
        b = Original(b, _right, right, c);
        if (Differ(ColumnsOf(a), RowsOf(b)) || Differ(RowsOf(c), RowsOf(a)) || Differ(ColumnsOf(c), ColumnsOf(b)))
        {
            throw Misfit(a, b, c);
        }

        return new(Check.Run(
            new Request(goal, options, cancellation),
            new Caller { Method = method, OldResult = _oldResult },
            a,
            b,
            c,
            _steps is null ? default : _steps.ToChain(c.Rows, c.Columns)));
    }

    // Were an overwritten operand used as it is now, a method that zeroed it would pass: 0·B = 0.
    private readonly MatrixView<T> Original<T, TC>(MatrixView<T> operand, Snapshot? copy, string name, scoped MatrixView<TC> c)
    {
        if (copy is not null)
        {
            return new MatrixView<T>(copy.Storage);
        }

        return Overlaps(operand, c) ? throw Lost(name) : operand;
    }

    private readonly Exception Lost(string name) => Invalid(
        null,
        $"shares memory with {name}, whose entries before the call are lost. Give the result memory of its own, or set " +
        $"Result = nameof({name}) if the method works in place");

    private readonly Exception Misfit<TA, TB, TC>(MatrixView<TA> a, MatrixView<TB> b, MatrixView<TC> c)
    {
        string operands = $"{left} ({a.Rows}×{a.Columns}) and {right} ({b.Rows}×{b.Columns})";
        return Differ(ColumnsOf(a), RowsOf(b))
            ? Invalid(
                right,
                $"does not fit: {operands} have no product. If one is passed transposed, set TransposeLeft or TransposeRight")
            : Invalid(result, $"is {c.Rows}×{c.Columns}, but the product of {operands} is {a.Rows}×{b.Columns}");
    }

    private static bool Overlaps<T, TC>(scoped MatrixView<T> operand, scoped MatrixView<TC> c) =>
        Overlap.Between(operand.Storage, Unsafe.SizeOf<T>(), c.Storage, Unsafe.SizeOf<TC>());

    private static bool Differ(int? x, int? y) => x is not null && y is not null && x != y;

    // A jagged array without rows does not say how wide it is.
    private static int? ColumnsOf<T>(scoped MatrixView<T> view) =>
        view.Storage is { Jagged.Length: 0, Layout.IsColumnMajor: false } ? null : view.Columns;

    private static int? RowsOf<T>(scoped MatrixView<T> view) =>
        view.Storage is { Jagged.Length: 0, Layout.IsColumnMajor: true } ? null : view.Rows;
}
