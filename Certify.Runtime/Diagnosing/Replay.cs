using System.Numerics;
using Certify.Algorithms;
using Certify.Algorithms.FloatingPoint;
using Certify.Checking;
using Certify.Kernels.Real;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Diagnosing;

/// <summary>How an imagined floating-point kernel computes an entry.</summary>
/// <param name="Sums">What it rounds each partial sum to.</param>
internal sealed record ImaginedKernel(NumberFormat Sums)
{
    /// <summary>What it narrows its operands to first.</summary>
    public NumberFormat Operands { get; init; } = NumberFormat.Double;

    public MidpointRounding OperandMode { get; init; } = MidpointRounding.ToEven;

    /// <summary>Whether a product goes into its sum unrounded.</summary>
    public bool IsFused { get; init; } = true;

    /// <summary>How many sums it keeps side by side.</summary>
    public int Lanes { get; init; } = 1;

    /// <summary>Operands below this are read as zero.</summary>
    public double FlushedOperands { get; init; }

    /// <summary>Products and partial sums below this become zero.</summary>
    public double FlushedResults { get; init; }
}

/// <summary>One wrong floating-point entry with its terms, to be computed again as some kernel would.</summary>
internal sealed class Replay
{
    private readonly (Complex Left, Complex Right)[] _terms;
    private readonly Execution _execution;
    private readonly Complex _addend;
    private readonly NumberFormat _stored;

    public Replay(in Product product, Mismatch mismatch, Execution execution)
    {
        Product entry = product.Slice(new Block(mismatch.Row, mismatch.Column, 1, 1)) with { C = null };
        if (entry.IsSparse)
        {
            entry = new SparseRowSums(entry.IsCompressedByColumns ? entry.Transpose() : entry, execution).EntriesOf(0, [0])[0];
        }

        using var a = RealVectors.FromRows(entry.A, [0], entry.Inner);
        using var b = RealVectors.FromRows(entry.B.Transpose(), [0], entry.Inner);
        _execution = execution;
        _terms = [.. Enumerable.Range(0, entry.Inner).Select(l => (a.At(0, l), b.At(0, l)))];
        _addend = product.Addends.Aggregate(Complex.Zero, (all, next) => all + (Complex)next[mismatch.Row, mismatch.Column]);
        _stored = product.C!.Value.Element.Format!;
        Mismatch = mismatch;
    }

    public Mismatch Mismatch { get; }

    /// <summary>What the kernel would have written to C.</summary>
    public Complex ResultOf(ImaginedKernel kernel)
    {
        var sums = new Complex[kernel.Lanes];
        sums[0] = _addend;
        for (int l = 0; l < _terms.Length; l++)
        {
            _execution.ThrowIfCancelled();
            Complex term = Operand(_terms[l].Left) * Operand(_terms[l].Right);
            ref Complex sum = ref sums[l % kernel.Lanes];
            sum = Result(sum + (kernel.IsFused ? term : Result(term)));
        }

        return EachPart(sums.Aggregate((total, sum) => Result(total + sum)), _stored, MidpointRounding.ToEven, 0);

        Complex Operand(Complex value) => EachPart(value, kernel.Operands, kernel.OperandMode, kernel.FlushedOperands);

        Complex Result(Complex value) => EachPart(value, kernel.Sums, MidpointRounding.ToEven, kernel.FlushedResults);
    }

    private static Complex EachPart(Complex value, NumberFormat format, MidpointRounding mode, double flushed)
    {
        return new Complex(Part(value.Real), Part(value.Imaginary));

        double Part(double part) => Math.Abs(part) < flushed ? 0 : format.Round(part, mode);
    }
}
