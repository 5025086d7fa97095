using Certify.Algorithms;
using Certify.Algorithms.Checksum;
using Certify.Algorithms.FloatingPoint;
using Certify.Algorithms.Polynomial;
using Certify.Arithmetic;
using Certify.Kernels;

namespace Certify.Planning;

/// <summary>Runs the algorithm that was forced, or else the cheapest that gives the guarantee. A null ring is floating point.</summary>
internal static class Planner
{
    /// <summary>Settles the common case of a small product that is right, before anything is planned or allocated.</summary>
    public static Guarantee? TryAcceptSmall(in Product product, Ring? ring, CertifyOptions options)
    {
        if (options.Algorithm is not (CheckAlgorithm.Auto or CheckAlgorithm.Recompute))
        {
            return null;
        }

        if (ring is not null)
        {
            return SmallRecompute.Accepts(product, ring) ? Recompute.Guarantee(product) : null;
        }

        var envelope = new Envelope(product, options.Tolerance);
        return SmallRecompute.Accepts(product, envelope) ? FloatingPointCheck.RecomputeGuarantee(envelope) : null;
    }

    public static Guarantee Run(in Product product, Ring? ring, CertifyOptions options, Execution execution, Findings findings)
    {
        if (options.Algorithm == CheckAlgorithm.Polynomial && PolynomialCheck.Obstacle(product, ring, options.MaxErrors) is { } obstacle)
        {
            throw new ArgumentException($"The Polynomial algorithm cannot check this product: {obstacle}. Use Auto.", nameof(options));
        }

        if (product.Entries == 0)
        {
            return new Guarantee(options.Algorithm == CheckAlgorithm.Auto ? CheckAlgorithm.Recompute : options.Algorithm, 0, 0);
        }

        return ring is null
            ? RunFloatingPoint(product, options, execution, findings)
            : RunExact(new ExactProblem(product, ring, execution), options, findings);
    }

    private static Guarantee RunExact(ExactProblem problem, CertifyOptions options, Findings findings) =>
        (options.Algorithm == CheckAlgorithm.Auto ? CostModel.Cheapest(problem, options, findings.WantsAll) : options.Algorithm) switch
        {
            CheckAlgorithm.Checksum => ChecksumCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            CheckAlgorithm.Polynomial => PolynomialCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            _ => Recompute.Run(problem, findings),
        };

    private static Guarantee RunFloatingPoint(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var envelope = new Envelope(product, options.Tolerance);
        return (options.Algorithm == CheckAlgorithm.Auto ? CostModel.Cheapest(product, options) : options.Algorithm) == CheckAlgorithm.Checksum
            ? FloatingPointCheck.Checksum(product, envelope, options.SecurityBits, execution, findings)
            : FloatingPointCheck.Recompute(product, envelope, execution, findings);
    }
}
