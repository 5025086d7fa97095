namespace Certify.Core;

/// <summary>Künnemann's algorithms: detection (Theorem 5.1) and correction (Theorem 6.1), followed by the guard.</summary>
internal static class PolynomialCheck
{
    private const int MostSparseEntries = 1 << 24;

    /// <summary>What the sum of three matrices, and of the duplicates in sparse ones, can add to the entries' bits.</summary>
    private const int SpareBits = 64;

    /// <summary>Why the algorithm cannot serve a problem, to end a sentence with; null if it can.</summary>
    public static string? Obstacle(ExactProblem problem, long maxErrors)
    {
        // ω must have an order of at least mn, so that the powers of ω for two entries differ.
        var (product, ring) = (problem.Product, problem.Ring);
        if (ring.Kind == ArithmeticKind.Wrapping)
        {
            return "it needs a field, and wrapping arithmetic is not one";
        }

        if (ring.Kind == ArithmeticKind.Modular && !Primes.IsPrime((ulong)ring.Modulus))
        {
            return $"the modulus {ring.Modulus} is not prime";
        }

        if (ring.Kind == ArithmeticKind.Modular && ring.Modulus <= product.Entries)
        {
            return $"the modulus {ring.Modulus} is not above the {product.Entries} entries of C";
        }

        if (Math.Max(product.Rows, product.Columns) > ChirpZ.MaxLength || product.Entries > 1L << TransformPrime.Bits)
        {
            return $"C, which is {product.Rows}×{product.Columns}, is too large for its transforms";
        }

        if (Math.Min(maxErrors, product.Entries) > Array.MaxLength)
        {
            return $"{maxErrors} test values do not fit an array";
        }

        double operandEntries = product.Inner * ((double)product.Rows + product.Columns);
        if (product.IsSparse && Math.Max(product.Entries, operandEntries) > MostSparseEntries)
        {
            return $"it reads every zero of a sparse matrix, and serves up to {MostSparseEntries} entries";
        }

        return FieldsAtMost(problem) > TransformPrime.MaxCount
            ? $"its primes cover products of up to {TransformPrime.MaxCount * TransformPrime.Bits} bits, and these are longer"
            : MemoryLimits.Obstacle(Bytes(problem, maxErrors));
    }

    /// <summary>A bound on the prime fields that it works in.</summary>
    public static double FieldsAtMost(ExactProblem problem)
    {
        var (left, right, terms) = problem.Bits;
        double bits = Math.Max((double)left + right + Sizes.Log2Up(problem.Product.Inner), terms) + SpareBits;
        return problem.Ring.Modulus.IsZero ? Math.Ceiling(bits / TransformPrime.Bits) : 1;
    }

    /// <summary>About how much memory it takes.</summary>
    public static double Bytes(ExactProblem problem, long maxErrors)
    {
        long points = Math.Min(maxErrors, problem.Product.Entries);
        return ErrorPolynomial.BytesFor(problem, points) + (sizeof(ulong) * FieldsAtMost(problem) * points);
    }

    /// <summary>A b with |D[i][j]| ≤ 2^b, from the magnitudes of A, B and the other terms.</summary>
    public static int DifferenceBits(int leftBits, int rightBits, int inner, int termBits) =>
        Math.Max(leftBits + rightBits + Sizes.Log2Up(inner), termBits) + 2;

    public static Ruling Run(ExactProblem problem, Demand demand, Findings findings)
    {
        // Each column of C is a polynomial of its own, with as many test values as the longer side.
        if (problem.Product.Columns > 2L * problem.Product.Rows)
        {
            problem = problem.Transpose();
        }

        Product product = problem.Product;
        int t = (int)Math.Min(demand.MaxErrors, product.Entries);
        bool isComplete = t == product.Entries;
        var ofGuard = new Demand(MaxErrors: 1, demand.SecurityBits);
        ChecksumCode? guard = demand.SecurityBits > 0 && !isComplete ? ChecksumCheck.CodeFor(problem, ofGuard) : null;
        Guarantee guarantee = guard is null
            ? new(CheckAlgorithm.Polynomial, t, MissProbability: isComplete ? 0 : 1)
            : new(CheckAlgorithm.Polynomial, Math.Max(t, guard.ProvenErrors(product.Entries)), guard.MissProbability);
        ErrorPolynomial[] polynomials = Polynomials(problem, t);
        if (demand.FindsAll)
        {
            return Correct(problem, polynomials, t, guard, guarantee, findings);
        }

        var fields = new Coverage(1, polynomials.Length);
        for (int field = 0; field < polynomials.Length; field++)
        {
            var search = new NonzeroSearch(polynomials[field], product.Rows, product.Columns, t);
            if (search.ShowsError)
            {
                return problem.RejectRow(search.FindNonzero().Row, guarantee, findings);
            }

            fields.Add(new Block(0, field, 1, 1));
        }

        var acceptance = Acceptance.Of(fields, product.Entries);
        return guard is null
            ? Ruling.Accept(acceptance, guarantee, findings)
            : ChecksumCheck.Run(problem, ofGuard, findings) with { Guarantee = guarantee };
    }

    private static Ruling Correct(
        ExactProblem problem, ErrorPolynomial[] polynomials, int t, ChecksumCode? guard, Guarantee guarantee, Findings findings)
    {
        Product product = problem.Product;
        List<NonzeroSearch> searches = [];
        var fields = new Coverage(1, polynomials.Length);
        for (int field = 0; field < polynomials.Length; field++)
        {
            searches.Add(new NonzeroSearch(polynomials[field], product.Rows, product.Columns, t));
            fields.Add(new Block(0, field, 1, 1));
        }

        var acceptance = Acceptance.Of(fields, product.Entries);
        if (FindAll(problem, searches, t) is not { } errors)
        {
            return Recompute.Run(problem, findings);
        }

        // The guard took no part in finding the errors, so it is fresh.
        Acceptance? ofTheRest = guard is null ? acceptance : ChecksumCheck.TryFreshGuard(problem, guard, errors);
        return ofTheRest is null
            ? Recompute.Run(problem, findings)
            : problem.AcceptAllBut(errors, ofTheRest.Value, guarantee, findings);
    }

    /// <summary>Algorithm 1, lines 6 to 10, over all fields at once. Null if there are more than t errors.</summary>
    private static List<Error>? FindAll(ExactProblem problem, List<NonzeroSearch> searches, int t)
    {
        // Going down the tree of submatrices reads the matrices about twice; t separate paths, about √t times as often.
        problem.Execution.BeginStage(4 * Math.Sqrt(t) * ErrorPolynomial.WorkFor(problem.Product, 1));
        List<Error> errors = [];
        while (searches.Find(search => search.ShowsError) is { } leading)
        {
            if (errors.Count == t)
            {
                return null;
            }

            var (row, column) = leading.FindNonzero();
            var error = new Error(row, column, problem.DifferenceAt(row, column));
            if (error.Difference.IsZero)
            {
                throw ExactProblem.Inconsistent();
            }

            errors.Add(error);
            searches.ForEach(search => search.UpdateValues(error));
        }

        return errors;
    }

    /// <summary>Proposition 5.3: an entry of D is zero if it is zero modulo primes whose product exceeds its magnitude.</summary>
    private static ErrorPolynomial[] Polynomials(ExactProblem problem, int t)
    {
        Matrix[] matrices = [problem.Product.A, problem.Product.B, .. problem.Product.Terms().Select(term => term.Matrix)];
        int[] bits = new int[matrices.Length];
        double work = matrices.Sum(matrix => (double)matrix.Rows * matrix.Columns);
        problem.Execution.For(bits.Length, work, index => bits[index] = matrices[index].MagnitudeBits(problem.Execution));

        int termBits = bits.Skip(2).DefaultIfEmpty().Max() + Sizes.Log2Up(problem.Product.Addends.Length);
        int differenceBits = DifferenceBits(bits[0], bits[1], problem.Product.Inner, termBits);
        EvaluationField[] fields = problem.Ring.Kind == ArithmeticKind.Modular
            ? [new EvaluationField(new WordModulus((ulong)problem.Ring.Modulus))]
            : Array.ConvertAll(TransformPrime.Exceeding(differenceBits, problem.Execution), prime => new EvaluationField(prime));
        problem.Execution.BeginStage(fields.Length * ErrorPolynomial.WorkFor(problem.Product, t));
        return Array.ConvertAll(fields, field => new ErrorPolynomial(problem, field, bits.Max()));
    }
}
