using System.Buffers;
using System.Collections.Immutable;
using Certify.Core;

namespace Certify.Reductions;

/// <summary>A polynomial in one variable with coefficients modulo a prime, as sums and products. It is immutable.</summary>
public sealed class ArithmeticCircuit
{
    private readonly FiniteField _field;

    internal ArithmeticCircuit(ImmutableArray<Gate> gates, long degree, ulong prime)
    {
        // X^p − X is not zero, but vanishes on all of F_p. So a small prime takes its points from an extension field.
        // Each power of X takes three gates of one array, so twice the degree is below 2^31, as that field needs.
        _field = FiniteField.LargerThan(2 * (ulong)degree, prime);
        Gates = gates;
        Degree = degree;
        Wires = 2L * gates.Count(gate => gate.Kind is GateKind.Add or GateKind.Multiply);
    }

    /// <summary>The gates in the order of evaluation. The last is the output.</summary>
    public ImmutableArray<Gate> Gates { get; }

    /// <summary>The size of the circuit: two for each sum and each product.</summary>
    public long Wires { get; }

    /// <summary>An upper bound on the polynomial's degree.</summary>
    public long Degree { get; }

    /// <summary>The modulus of the coefficients.</summary>
    public long Prime => (long)_field.Characteristic;

    /// <summary>
    /// The size of the field that <see cref="Evaluate"/> works in: the least power of <see cref="Prime"/> above twice
    /// <see cref="Degree"/>. Its elements are numbered from 0, and those below <see cref="Prime"/> are the residues.
    /// </summary>
    public long FieldSize => (long)_field.Size;

    /// <summary>The polynomial's value at an element of the field, in one step for each gate.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is negative, or not below <see cref="FieldSize"/>.</exception>
    public long Evaluate(long point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, FieldSize);
        ulong[] values = ArrayPool<ulong>.Shared.Rent(Gates.Length);
        int count = 0;
        foreach (Gate gate in Gates)
        {
            values[count++] = gate.Kind switch
            {
                GateKind.Constant => (ulong)gate.Value,
                GateKind.Variable => (ulong)point,
                GateKind.Add => _field.Add(values[gate.Left], values[gate.Right]),
                _ => _field.Multiply(values[gate.Left], values[gate.Right]),
            };
        }

        long output = (long)values[count - 1];
        ArrayPool<ulong>.Shared.Return(values);
        return output;
    }

    internal bool VanishesAt(long point, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Evaluate(point) == 0;
    }
}
