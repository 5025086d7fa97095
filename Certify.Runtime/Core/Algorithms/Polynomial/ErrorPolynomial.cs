using System.Numerics;

namespace Certify.Core;

/// <summary>
/// The paper's g^(I,J)(X) = Σ D[i][j]·X^(i + ℓj) over one prime field, for a submatrix I×J of D with ℓ rows. It is evaluated as
/// Σ_k q_k(X)·r_k(X^ℓ), where q_k is column k of A′ = (A, −C) and r_k is row k of B′ = (B; identity). Neither is built.
/// </summary>
internal sealed class ErrorPolynomial(ExactProblem problem, EvaluationField field, int entryBits)
{
    /// <summary>Short polynomials are evaluated at this many points at a time, or more, to spread the cost of planning.</summary>
    private const int MinTransformSize = 1024;

    /// <summary>A butterfly takes about as long as this many multiply-adds.</summary>
    private const int ButterflyCost = 10;

    /// <summary>Long evaluations are cut finer than the threads need, to balance them and to show progress.</summary>
    private const double WorkPerPart = 1e8;
    private const int MaxPartsPerThread = 16;

    private readonly Limbs _limbs = Limbs.For(entryBits, PolynomialBatch.LimbBits);
    private readonly WordModulus _modulus = field.Modulus;

    /// <summary>The most points that one pair of transforms evaluates polynomials of a length at.</summary>
    private static int PointsAtOnce(int length) =>
        Math.Max(MinTransformSize, (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1))) - length + 1;

    /// <summary>About how many multiply-adds it takes to compute test values of a whole product over one field.</summary>
    public static double WorkFor(in Product product, long points)
    {
        int atOnce = PointsAtOnce(Math.Max(product.Rows, product.Columns));
        int count = (int)Math.Min(points, atOnce);
        double terms = product.Terms().Count() * (double)product.Columns;
        return ButterflyCost * ((double)points / count)
            * (((product.Inner + terms) * Butterflies(product.Rows)) + (product.Inner * Butterflies(product.Columns)));

        double Butterflies(int length) => Sizes.Log2Up(length + count) * Math.ScaleB(1, Sizes.Log2Up(length + count - 1));
    }

    /// <summary>
    /// About how much memory that takes: two batches with their values for each thread, and the plans that they share.
    /// </summary>
    public static double BytesFor(ExactProblem problem, long points)
    {
        const int PlanArrays = 16;
        int length = Math.Max(problem.Product.Rows, problem.Product.Columns);
        double size = BitOperations.RoundUpToPowerOf2((ulong)(length + Math.Min(points, PointsAtOnce(length))));
        double limbs = Math.Ceiling((double)problem.Bits.Widest / PolynomialBatch.LimbBits);
        return sizeof(double) * size * (PlanArrays + (2 * (limbs + 2) * Processor.Active.Lanes * problem.Execution.Threads));
    }

    /// <summary>Proposition 5.5: adds g(ω^v) to each test value, v counting from <paramref name="first"/>.</summary>
    public void AddTestValues(Block submatrix, int first, Memory<ulong> values)
    {
        Product product = problem.Product.Slice(submatrix);
        int atOnce = PointsAtOnce(Math.Max(submatrix.Rows, submatrix.Columns));
        var evaluated = new Coverage(values.Length);
        foreach (var (done, count) in new Stretches(values.Length, atOnce))
        {
            AddTestValues(product, new GeometricPoints(field.Omega, first + done, count), values.Slice(done, count));
            evaluated.AddRows(done, count);
        }

        evaluated.RequireComplete();
    }

    /// <summary>
    /// Lemma 6.2: repairing an error changes one coefficient of one q_k, and the matching r_k is a monomial. It is evaluated at
    /// ω^(vℓ), as the definition of g demands; the paper prints ω^v.
    /// </summary>
    public void Remove(Error error, Block submatrix, int first, Span<ulong> values)
    {
        ulong exponent = (ulong)(error.Row - submatrix.Row) + ((ulong)submatrix.Rows * (ulong)(error.Column - submatrix.Column));
        ulong ratio = _modulus.Power(field.Omega, exponent);
        ulong term = _modulus.Multiply(_modulus.Reduce(error.Difference), _modulus.Power(ratio, (ulong)first));
        foreach (ref ulong value in values)
        {
            value = _modulus.Subtract(value, term);
            term = _modulus.Multiply(term, ratio);
        }
    }

    private void AddTestValues(Product product, GeometricPoints points, Memory<ulong> values)
    {
        GeometricPoints raised = points with { Ratio = _modulus.Power(points.Ratio, (ulong)product.Rows) };
        ChirpZ q = field.Plan(product.Rows, points);
        ChirpZ r = field.Plan(product.Columns, raised);
        double work = WorkFor(product, points.Count);
        int parts = problem.Execution.ThreadsFor(work) * (int)Math.Clamp(work / WorkPerPart, 1, MaxPartsPerThread);
        int lanes = Processor.Active.Lanes;
        var inner = new Coverage(product.Inner);
        var columns = new Coverage(product.Terms().Count(), product.Columns);
        problem.Execution.For(parts, work, part =>
        {
            using PolynomialBatch qBatch = Processor.Active.NewPolynomialBatch(q.Size, _limbs);
            using PolynomialBatch rBatch = Processor.Active.NewPolynomialBatch(r.Size, _limbs);
            using PointValues qValues = NewValues();
            using PointValues rValues = NewValues();
            using PointValues sums = NewValues();
            foreach (var (k, count) in Batches(product.Inner, lanes, part, parts))
            {
                Evaluate(q, qBatch, product.A.Slice(0, k, product.Rows, count), qValues);
                Evaluate(r, rBatch, product.B.Slice(k, 0, count, product.Columns).Transpose(), rValues);
                sums.AddProducts(qValues, rValues);
                inner.AddRowsFromAnyThread(k, count);
            }

            // The rows of the identity in B′ are the monomials ±Z^j, and those of one batch are Z^lanes times those of the last.
            using PointValues advance = NewValues();
            advance.SetMonomials(sign: 1, exponent: lanes, step: 0, raised);
            foreach (var (term, (matrix, sign)) in product.Terms().Index())
            {
                rValues.SetMonomials(sign, FirstBatch(product.Columns, lanes, part, parts) * lanes, step: 1, raised);
                foreach (var (j, count) in Batches(product.Columns, lanes, part, parts))
                {
                    Evaluate(q, qBatch, matrix.Slice(0, j, product.Rows, count), qValues);
                    sums.AddProducts(qValues, rValues);
                    rValues.MultiplyBy(advance);
                    columns.AddFromAnyThread(new Block(term, j, 1, count));
                }
            }

            lock (q)
            {
                sums.AddLanesTo(values.Span);
            }
        });
        inner.RequireComplete();
        columns.RequireComplete();

        PointValues NewValues() => new(_modulus, points.Count);
    }

    /// <summary>One thread's share of the polynomials, a vector's worth at a time.</summary>
    private static IEnumerable<(int First, int Count)> Batches(int polynomials, int lanes, int part, int parts)
    {
        int end = FirstBatch(polynomials, lanes, part + 1, parts);
        for (int batch = FirstBatch(polynomials, lanes, part, parts); batch < end; batch++)
        {
            yield return (batch * lanes, Math.Min(lanes, polynomials - (batch * lanes)));
        }
    }

    private static int FirstBatch(int polynomials, int lanes, int part, int parts) =>
        (int)((long)Sizes.DivideUp(polynomials, lanes) * part / parts);

    /// <summary>The lanes that have no column get zeros.</summary>
    private void Evaluate(ChirpZ plan, PolynomialBatch batch, in Matrix columns, PointValues values)
    {
        problem.Execution.ThrowIfCancelled();
        if (!batch.TryLoad(columns.IsSparse ? Expanded(columns) : columns))
        {
            throw ExactProblem.Inconsistent();
        }

        plan.Evaluate(batch, values.Span);
    }

    private static Matrix Expanded(in Matrix sparse)
    {
        var columns = new BigInteger[sparse.Columns][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = new BigInteger[sparse.Rows];
            for (int i = 0; i < sparse.Rows; i++)
            {
                columns[j][i] = IntegerProducts.AsPacked(sparse, i, j);
            }
        }

        return Matrix.OfRows(columns, sparse.Rows, BigIntegerElement.Plain).Transpose();
    }
}
