using System.Collections.Immutable;
using System.Numerics;
using Certify.Core;

namespace Certify.Reductions;

/// <summary>Builds the circuit for g(X) = Σ D[i][j]·X^(i + mj) modulo a prime, without computing D = AB − C.</summary>
internal sealed class ErrorCircuit
{
    private readonly ImmutableArray<Gate>.Builder _gates = ImmutableArray.CreateBuilder<Gate>();
    private readonly WordModulus _prime;

    private ErrorCircuit(ulong prime) => _prime = new WordModulus(prime);

    public static ArithmeticCircuit Build(CopiedClaim<BigInteger> claim, ulong prime)
    {
        var circuit = new ErrorCircuit(prime);
        if (claim.C.Length == 0)
        {
            circuit.Constant(0);
        }
        else
        {
            circuit.AppendPolynomial(claim);
        }

        return new ArithmeticCircuit(circuit._gates.DrainToImmutable(), Math.Max(0, claim.C.Length - 1), prime);
    }

    private void AppendPolynomial(CopiedClaim<BigInteger> claim)
    {
        int m = claim.Rows;
        int x = Append(new Gate(GateKind.Variable, 0, 0, 0));
        int xToTheM = x;
        for (int exponent = 1; exponent < m; exponent++)
        {
            xToTheM = Multiply(xToTheM, x);
        }

        // Let q_l have column l of A as its coefficients, and r_l row l of B. In q_l(X)·r_l(X^m) the coefficient of X^(i + mj) is
        // A[i][l]·B[l][j], since i < m gives each entry a power of its own. Summed over l, less C, that is D[i][j].
        int sum = Horner(x, claim.C.Length, power => -claim.C[power % m, power / m]);
        for (int l = 0; l < claim.Inner; l++)
        {
            int q = Horner(x, m, i => claim.A[i, l]);
            int r = Horner(xToTheM, claim.Columns, j => claim.B[l, j]);
            sum = Add(sum, Multiply(q, r));
        }
    }

    private int Horner(int argument, int length, Func<int, BigInteger> coefficient)
    {
        int value = Constant(coefficient(length - 1));
        for (int power = length - 2; power >= 0; power--)
        {
            value = Add(Multiply(value, argument), Constant(coefficient(power)));
        }

        return value;
    }

    private int Constant(BigInteger value) => Append(new Gate(GateKind.Constant, 0, 0, (long)_prime.Reduce(value)));

    private int Add(int left, int right) => Append(new Gate(GateKind.Add, left, right, 0));

    private int Multiply(int left, int right) => Append(new Gate(GateKind.Multiply, left, right, 0));

    private int Append(Gate gate)
    {
        _gates.Add(gate);
        return _gates.Count - 1;
    }
}
