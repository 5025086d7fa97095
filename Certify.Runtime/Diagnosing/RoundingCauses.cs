using System.Numerics;
using Certify.Algorithms.FloatingPoint;
using Certify.Matrices.Elements;

namespace Certify.Diagnosing;

/// <summary>
/// Floating-point faults that are rounding, but more of it than was allowed. Each is named only if computing the wrong entries
/// that way gives them back: that they lie within a wider envelope would be true of many a logic fault too.
/// </summary>
internal static class RoundingCauses
{
    /// <summary>
    /// A kernel explains a wrong entry if it leaves less than this of the error. Its order of summation is a guess.
    /// </summary>
    private const double Explained = 1.0 / 16;

    /// <summary>Longer sums are not replayed.</summary>
    private const int MaxTerms = 1 << 18;

    private static readonly NumberFormat[] NarrowestLast =
        [NumberFormat.Single, NumberFormat.TF32, NumberFormat.Half, NumberFormat.BFloat16, NumberFormat.E4M3, NumberFormat.E5M2];

    /// <summary>The kernel works in the formats that were stated, and loses more than a quarter of an entry in them.</summary>
    public static string? BeyondCap(Evidence evidence, Investigation investigation)
    {
        if (investigation.Arithmetic != ArithmeticKind.FloatingPoint || IsTooLong(investigation))
        {
            return null;
        }

        var envelope = new Envelope(investigation.Product, investigation.Options);
        KernelFormats formats = envelope.Formats;
        var (left, right) = (envelope.Underflow.Left, envelope.Underflow.Right);
        double flushed = Math.Max(Math.Max(left.Capped, left.Coarse), Math.Max(right.Capped, right.Coarse));
        if (!envelope.CanReachCap && flushed == 0)
        {
            return null;
        }

        Replay[] replays = ReplaysOf(evidence, investigation);
        if (envelope.CanReachCap && Loops(formats.Sums).Any(kernel => Reproduces(kernel, replays, investigation)))
        {
            return $"Sums stall: the wrong entries tested are what summing {investigation.Product.Inner} terms in " +
                $"{formats.Sums} gives. Rounding has lost more than a quarter of their size, so they are not the product. " +
                "Sum in a wider format.";
        }

        var precise = new ImaginedKernel(NumberFormat.Double);
        double half = NumberFormat.Half.SmallestNormal;
        ImaginedKernel[] underflowing =
        [
            precise with { FlushedOperands = half },
            precise with { Operands = formats.Operands ?? formats.Products },
            new(formats.Sums) { IsFused = false, FlushedOperands = half, FlushedResults = half },
        ];
        return flushed > 0 && underflowing.Any(kernel => Reproduces(kernel, replays, investigation))
            ? $"Underflow: the wrong entries tested are what results when numbers below 2^{Math.ILogB(flushed)} lose their " +
                "bits or are flushed to zero. That has lost more than a quarter of their size, so they are not the product. " +
                "Scale the operands up, or use a format of wider range."
            : null;
    }

    /// <summary>The kernel works in a format that was not stated.</summary>
    public static string? UnstatedFormat(Evidence evidence, Investigation investigation)
    {
        if (IsTooLong(investigation))
        {
            return null;
        }

        var formats = new KernelFormats(investigation.Product, investigation.Options);
        Replay[] replays = ReplaysOf(evidence, investigation);
        return NarrowestLast.Select(format => NarrowSums(format, formats, replays, evidence, investigation))
            .Concat(NarrowestLast.Select(format => NarrowOperands(format, formats, replays, evidence, investigation)))
            .FirstOrDefault(cause => cause is not null);
    }

    private static string? NarrowSums(
        NumberFormat format, in KernelFormats formats, Replay[] replays, Evidence evidence, Investigation investigation)
    {
        if (!CertifyOptions.CanSumIn(format.Name) || format.Holds(formats.Sums))
        {
            return null;
        }

        // Float sums cannot be replayed, since every library has its own order. But they leave floats, and err very little.
        bool fits = format == NumberFormat.Single
            ? evidence.Sample.All(at => IsHeld((Complex)at.Actual, format) && !IsHeld((Complex)at.Expected, format))
            : Loops(format).Any(kernel => Reproduces(kernel, replays, investigation));
        if (!fits)
        {
            return null;
        }

        CertifyOptions stated = investigation.Options with { SumFormat = format.Name };
        if (investigation.Confirms(investigation.Product, evidence, stated with { Rounding = RoundingModel.Typical }))
        {
            return $"Low precision: C is what sums in {format} give, which has {format.Precision} bits. " +
                $"If that is what you want, set SumFormat = FloatFormat.{format}.";
        }

        return format == NumberFormat.Single
            ? null
            : $"Sums stall: the wrong entries tested are what summing in {format} gives. Sum in {formats.Sums}.";
    }

    private static string? NarrowOperands(
        NumberFormat format, in KernelFormats formats, Replay[] replays, Evidence evidence, Investigation investigation)
    {
        if (format.Holds(formats.Left) && format.Holds(formats.Right))
        {
            return null;
        }

        var narrowing = new ImaginedKernel(NumberFormat.Double) { Operands = format };
        bool fits = Shortening.Modes.Any(mode => Reproduces(narrowing with { OperandMode = mode }, replays, investigation));
        CertifyOptions stated = investigation.Options with { OperandFormat = format.Name, Rounding = RoundingModel.Typical };
        return fits && investigation.Confirms(investigation.Product, evidence, stated)
            ? $"Low precision: C is the product of operands with the {format.Precision} bits of {format}. " +
                $"If that is what you want, set OperandFormat = FloatFormat.{format}."
            : null;
    }

    private static bool IsTooLong(Investigation investigation) =>
        investigation.Product.LongestSum(investigation.Execution) > MaxTerms;

    private static Replay[] ReplaysOf(Evidence evidence, Investigation investigation) =>
        [.. evidence.Few.Select(mismatch => new Replay(investigation.Product, mismatch, investigation.Execution))];

    private static IEnumerable<ImaginedKernel> Loops(NumberFormat sums) =>
        from lanes in (int[])[1, 2, 4, 8, 16, 32]
        from isFused in (bool[])[false, true]
        select new ImaginedKernel(sums) { Operands = sums, Lanes = lanes, IsFused = isFused };

    private static bool Reproduces(ImaginedKernel kernel, Replay[] replays, Investigation investigation) =>
        Array.TrueForAll(replays, replay => investigation.Unexplained(replay.Mismatch, replay.ResultOf(kernel)) < Explained);

    private static bool IsHeld(Complex value, NumberFormat format) =>
        format.Round(value.Real) == value.Real && format.Round(value.Imaginary) == value.Imaginary;
}
