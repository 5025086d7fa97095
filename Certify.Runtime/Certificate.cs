using Certify.Checking;
using Certify.Core;
using Certify.Explaining;
using Certify.Storing;

namespace Certify;

/// <summary>What a check established about C = AB. It may be more than was asked, and is never more than is true.</summary>
/// <remarks>
/// A certificate is a record and not a signature: anyone can write one. To rely on one from elsewhere, call
/// <see cref="Recheck"/>.
/// </remarks>
public sealed class Certificate
{
    private readonly Statement _statement;

    internal Certificate(in Statement statement) => _statement = statement;

    /// <summary>How the check ended.</summary>
    public Verdict Verdict => _statement.Verdict;

    /// <summary>How many products were checked: 1, or those of a batch. Every bound holds for each of them.</summary>
    public int Batches => _statement.Batches;

    /// <summary>m, the height of A and of C.</summary>
    public int Rows => _statement.Rows;

    /// <summary>k, the width of A and the height of B.</summary>
    public int Inner => _statement.Inner;

    /// <summary>n, the width of B and of C.</summary>
    public int Columns => _statement.Columns;

    /// <summary>The sense in which C was compared with AB.</summary>
    public ArithmeticKind Arithmetic => _statement.Arithmetic;

    /// <summary>The modulus of <see cref="ArithmeticKind.Modular"/> arithmetic; otherwise null.</summary>
    public long? Modulus => Options.Modulus;

    /// <summary>What was asked for, without the settings for threads and progress.</summary>
    public CertifyOptions Options => _statement.Options;

    /// <summary>The algorithm that the verdict rests on; never <see cref="CheckAlgorithm.Auto"/>.</summary>
    /// <remarks>In floating point it is <see cref="CheckAlgorithm.Recompute"/> whenever most of C was recomputed.</remarks>
    public CheckAlgorithm Algorithm => _statement.Algorithm;

    /// <summary>
    /// No result with between 1 and this many wrong entries can pass the check, whatever their values and places.
    /// It is 0 in floating point.
    /// </summary>
    public long ProvenErrors => _statement.ProvenErrors;

    /// <summary>
    /// An upper bound on the probability that any wrong result passes the check: 0 where that is impossible, and 1 where nothing
    /// is claimed beyond <see cref="ProvenErrors"/>. In floating point it covers errors above <see cref="Resolution"/>.
    /// </summary>
    public double MissProbability => _statement.MissProbability;

    /// <summary>
    /// In floating point, the error in an entry [i, j], relative to ‖row i of A‖·‖column j of B‖, above which
    /// <see cref="MissProbability"/> holds. Underflow is counted. It is 0 in exact arithmetic.
    /// </summary>
    /// <remarks>
    /// The norms take in zero points and factors, and count addends as more terms of the product.
    /// </remarks>
    public double Resolution => _statement.Resolution;

    /// <summary>
    /// In floating point, an estimate of ‖AB − C‖_F / ‖AB‖_F, for C as the call left it. It is no bound, and is infinite if C
    /// holds NaN or infinity. It is 0 in exact arithmetic.
    /// </summary>
    /// <remarks>It is NaN in a floating-point certificate that release 0.1.0 saved, which did not measure it.</remarks>
    public double MeasuredError => _statement.Accuracy.MeasuredError;

    /// <summary>Up to 16 of the entries that were wrong, by product, row and column.</summary>
    /// <remarks>
    /// A rejection has at least one, unless it is <see cref="Recheck"/> refusing a right product of other matrices.
    /// </remarks>
    public IReadOnlyList<Mismatch> Mismatches => _statement.Mismatches;

    /// <summary>How many entries of C were wrong and have been overwritten.</summary>
    public long RepairedEntries => _statement.RepairedEntries;

    /// <summary>
    /// For a person: the cause of a rejection or a repair, where a test confirmed one, or else how far the errors reach. It is
    /// null if nothing was wrong. The wording may change between releases.
    /// </summary>
    public string? Diagnosis => _statement.Diagnosis;

    /// <summary>
    /// C, or the product of a batch that the diagnosis is about, drawn in up to 16 lines of up to 32 characters: # where a wrong
    /// entry was found, and ? where one may be. A repair finds all of them. It is null if nothing was wrong.
    /// </summary>
    public string? ErrorMap => _statement.ErrorMap;

    /// <summary>The SHA-256 digest of A in hexadecimal, with <see cref="CertifyOptions.Seal"/>; otherwise null.</summary>
    public string? DigestA => _statement.Digests?.A;

    /// <summary>The SHA-256 digest of B in hexadecimal, with <see cref="CertifyOptions.Seal"/>; otherwise null.</summary>
    public string? DigestB => _statement.Digests?.B;

    /// <summary>
    /// The SHA-256 digest of C after any repair, with <see cref="CertifyOptions.Seal"/> and if the call had a C; otherwise null.
    /// </summary>
    public string? DigestC => _statement.Digests?.C;

    internal ref readonly Statement Statement => ref _statement;

    /// <summary>Reads what <see cref="ToJson"/> wrote, in this or an earlier release. Nothing in it is taken as true.</summary>
    /// <param name="json">
    /// The text. It may have a byte-order mark, comments, and properties that are reordered or unknown.
    /// </param>
    /// <exception cref="FormatException">The text is damaged, has a newer format, or is larger than 1 MiB.</exception>
    public static Certificate FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new Certificate(CertificateReader.Read(TextInput.Read(json)));
    }

    /// <inheritdoc cref="FromJson(string)"/>
    /// <param name="json">The text in UTF-8, UTF-16 or UTF-32. It is read to its end and left open.</param>
    public static Certificate FromJson(Stream json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new Certificate(CertificateReader.Read(TextInput.Read(json)));
    }

    /// <summary>The certificate as JSON in ASCII. Every later release can read it.</summary>
    /// <exception cref="InvalidOperationException">
    /// The wrong entries have so many digits that the text would exceed 1 MiB.
    /// </exception>
    public string ToJson() => CertificateWriter.Write(_statement);

    /// <summary>Checks the product again, and that the matrices are this certificate's. Its verdict plays no part.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="c">The product.</param>
    /// <param name="options">
    /// The check to run. By default it has this certificate's t and security bits or the usual ones, whichever are higher. A
    /// modulus, wrapping, a tolerance, an uncertainty or a coarser format from a file is used only if you pass it here.
    /// </param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns>A new certificate. It is a rejection if the product is wrong, or if the shape or a digest differs.</returns>
    /// <exception cref="ArgumentException">
    /// As for <see cref="MatMul.Verify"/>, or the file needs options that were not passed.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// The certificate's claim has steps, such as an addend. Use <see cref="ProductExpression.Recheck"/>.
    /// </exception>
    public Certificate Recheck(
        MatrixView a, MatrixView b, MatrixView c, CertifyOptions? options = null, CancellationToken cancellation = default)
    {
        if (_statement.Steps.Count > 0)
        {
            string claim = _statement.IsAccumulated ? "C += AB" : "more than AB";
            throw new InvalidOperationException(
                $"The certificate is about {claim}, and does not hold what the steps were given, so it cannot be rechecked " +
                $"alone. Write {StepRecord.Chain(_statement.Steps)}.Recheck(certificate, C).");
        }

        Operand left = a.AsOperand(nameof(a));
        Operand right = b.AsOperand(nameof(b));
        Operand result = c.AsOperand(nameof(c));
        CertifyOptions chosen = RecheckGoal.OptionsFor(_statement, options, left.Element, right.Element, result.Element);
        var request = new Request(new RecheckGoal(_statement), chosen, cancellation);
        return new(Check.Run(request, caller: default, left, right, result));
    }

    /// <summary>The verdict, the guarantee, the first wrong entries and the diagnosis, for a person.</summary>
    public override string ToString() => CertificateText.Describe(_statement);
}
