namespace Certify.Core;

/// <summary>Validates a B that many products will share, copies it, and draws its secrets.</summary>
internal static class Preparation
{
    public static unsafe PreparedMatrix Run(Operand b, CertifyOptions options, CancellationToken cancellation)
    {
        if (options.Algorithm is not (CheckAlgorithm.Auto or CheckAlgorithm.Checksum))
        {
            throw new ArgumentException(
                $"A prepared operand is checked by checksums, not by {options.Algorithm}. Use Auto.", nameof(options));
        }

        // Wrapping takes its width from C, and integers with floating-point options need a floating-point C. Those wait for one.
        bool waitsForResult = b.Element.Format is null && options.Modulus is null
            && (options.Wrapping || (b.Element.IsInteger && options.FloatingPointSettings().Length > 0));
        Planner? planner = waitsForResult ? null : Planners.For(b.Element, b.Element, null, options);
        cancellation.ThrowIfCancellationRequested();

        var execution = new Execution(options.MaxDegreeOfParallelism, null, cancellation);
        PreparedMatrix prepared;
        fixed (byte* origin = b)
        fixed (int* starts = b.Storage.Sparse.Starts, indices = b.Storage.Sparse.Indices)
        {
            prepared = new PreparedMatrix(new MatrixCopy(b.PinnedAt(origin, starts, indices, execution), execution), options);
        }

        if (planner is not null)
        {
            prepared.Prepare(planner, execution);
        }

        return prepared;
    }
}
