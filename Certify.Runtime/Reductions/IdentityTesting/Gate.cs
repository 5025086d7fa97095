namespace Certify.Reductions;

/// <summary>What a <see cref="Gate"/> computes.</summary>
public enum GateKind
{
    /// <summary>Its <see cref="Gate.Value"/>.</summary>
    Constant,

    /// <summary>The circuit's one variable, X.</summary>
    Variable,

    /// <summary>The sum of its two inputs.</summary>
    Add,

    /// <summary>The product of its two inputs.</summary>
    Multiply,
}

/// <summary>One step of an <see cref="ArithmeticCircuit"/>.</summary>
/// <param name="Kind">What it computes.</param>
/// <param name="Left">For a sum or a product, the index of an earlier gate.</param>
/// <param name="Right">For a sum or a product, the index of an earlier gate.</param>
/// <param name="Value">For a constant, its least non-negative residue modulo <see cref="ArithmeticCircuit.Prime"/>.</param>
public readonly record struct Gate(GateKind Kind, int Left, int Right, long Value);
