namespace Certify.Testing;

/// <summary>A kernel under test, in any of its three forms.</summary>
internal sealed class Kernel<TA, TB, TC>
{
    private readonly Call _call;

    private Kernel(Call call) => _call = call;

    /// <returns>What is wrong with the array that it returned, to end a sentence with; null if nothing is.</returns>
    private delegate string? Call(KernelCase shape, Buffer<TA> a, Buffer<TB> b, Buffer<TC> c);

    public bool IsFlat { get; private init; }

    /// <summary>Whether it makes C itself.</summary>
    public bool Returns { get; private init; }

    public static Kernel<TA, TB, TC> Of(Action<KernelCall<TA, TB, TC>> kernel) => new((shape, a, b, c) =>
    {
        kernel(new KernelCall<TA, TB, TC>(shape, a, b, c));
        return null;
    })
    { IsFlat = true };

    public static Kernel<TA, TB, TC> Of(Action<TA[,], TB[,], TC[,]> kernel) => new((_, a, b, c) =>
    {
        kernel((TA[,])a.Array, (TB[,])b.Array, (TC[,])c.Array);
        return null;
    });

    public static Kernel<TA, TB, TC> Of(Func<TA[,], TB[,], TC[,]> kernel) =>
        new((_, a, b, c) => TakeResult(kernel((TA[,])a.Array, (TB[,])b.Array), c)) { Returns = true };

    /// <inheritdoc cref="Call"/>
    public string? Run(KernelCase shape, Buffer<TA> a, Buffer<TB> b, Buffer<TC> c) => _call(shape, a, b, c);

    public void Validate(KernelTestOptions options)
    {
        if (options.Strided && !IsFlat)
        {
            throw new ArgumentException(
                "Rectangular arrays have no strides. For Strided, pass a kernel that takes a KernelCall.", nameof(options));
        }

        if (options.Accumulates && Returns)
        {
            throw new ArgumentException(
                "A kernel that returns C has none to add to. For Accumulates, pass one that takes (a, b, c) or a KernelCall.",
                nameof(options));
        }
    }

    private static string? TakeResult(TC[,]? result, Buffer<TC> c)
    {
        var (height, width) = (c.Array.GetLength(0), c.Array.GetLength(1));
        if (result is null)
        {
            return "null";
        }

        // Arrays without entries are all alike.
        if ((result.GetLength(0), result.GetLength(1)) != (height, width) && result.Length + c.Array.Length > 0)
        {
            return $"a {result.GetLength(0)}×{result.GetLength(1)} array, and not a {height}×{width} one";
        }

        c.Take(result);
        return null;
    }
}
