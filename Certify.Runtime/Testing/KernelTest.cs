using System.Runtime.CompilerServices;

namespace Certify.Testing;

/// <summary>
/// Tests a matrix product's kernel on many shapes and kinds of data, and shrinks the first failure. It needs no test framework.
/// </summary>
/// <remarks>
/// The kernel is called on the caller's thread, one call at a time. A wrong kernel is a report, not an exception.
/// </remarks>
public static class KernelTest
{
    /// <summary>Tests a kernel that works on flat arrays. Only this form can see a write past the end of C.</summary>
    /// <typeparam name="TA">The type of A's entries.</typeparam>
    /// <typeparam name="TB">The type of B's entries.</typeparam>
    /// <typeparam name="TC">The type of C's entries.</typeparam>
    /// <param name="kernel">Makes C = AB.</param>
    /// <param name="options">What the kernel supports, and how much to test.</param>
    /// <param name="cancellation">Stops the test between two calls of the kernel.</param>
    /// <param name="kernelText">The compiler fills it in, for the line that runs a failing case again.</param>
    /// <exception cref="ArgumentException">A type is not supported, or the options contradict the types or the form.</exception>
    public static KernelReport Run<TA, TB, TC>(
        Action<KernelCall<TA, TB, TC>> kernel,
        KernelTestOptions? options = null,
        CancellationToken cancellation = default,
        [CallerArgumentExpression(nameof(kernel))] string? kernelText = null)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Run(Kernel<TA, TB, TC>.Of(kernel), options, kernelText, cancellation);
    }

    /// <summary>Tests a kernel that returns the product of two rectangular arrays.</summary>
    /// <inheritdoc cref="Run{TA, TB, TC}(Action{KernelCall{TA, TB, TC}}, KernelTestOptions, CancellationToken, string)"/>
    public static KernelReport Run<TA, TB, TC>(
        Func<TA[,], TB[,], TC[,]> kernel,
        KernelTestOptions? options = null,
        CancellationToken cancellation = default,
        [CallerArgumentExpression(nameof(kernel))] string? kernelText = null)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Run(Kernel<TA, TB, TC>.Of(kernel), options, kernelText, cancellation);
    }

    /// <summary>Tests a kernel that writes the product of two rectangular arrays into a third.</summary>
    /// <inheritdoc cref="Run{TA, TB, TC}(Action{KernelCall{TA, TB, TC}}, KernelTestOptions, CancellationToken, string)"/>
    public static KernelReport Run<TA, TB, TC>(
        Action<TA[,], TB[,], TC[,]> kernel,
        KernelTestOptions? options = null,
        CancellationToken cancellation = default,
        [CallerArgumentExpression(nameof(kernel))] string? kernelText = null)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Run(Kernel<TA, TB, TC>.Of(kernel), options, kernelText, cancellation);
    }

    private static KernelReport Run<TA, TB, TC>(
        Kernel<TA, TB, TC> kernel, KernelTestOptions? options, string? kernelText, CancellationToken cancellation)
    {
        options ??= new KernelTestOptions();
        kernel.Validate(options);
        var bench = new KernelBench<TA, TB, TC>(kernel, options, cancellation);
        var rerun = new RerunLine([typeof(TA), typeof(TB), typeof(TC)], kernelText, options);
        return new TestRun(bench, options, rerun).Run();
    }
}
