namespace Certify.Cli;

/// <summary>A claim as it was last checked, and what came of that.</summary>
/// <param name="Claim">In the types that it was checked in.</param>
/// <param name="Options">Those of that check.</param>
/// <param name="Certificate">Its result.</param>
/// <param name="Note">What the user must know of it, if anything.</param>
internal sealed record Examination(TensorClaim Claim, CertifyOptions Options, Certificate Certificate, string? Note = null)
{
    /// <summary>A product that is further off than this, as a whole, has not been checked by allowing for its digits.</summary>
    private const double MostError = 0.25;

    private const string TooFewDigits = "The numbers were taken as exact, since they have too few digits to allow for.";

    /// <summary>Takes every number as exact first. Only if that fails does it allow for the digits that were printed.</summary>
    /// <param name="claim">As it was read.</param>
    /// <param name="request">The options.</param>
    /// <param name="check">Verifies or rechecks.</param>
    /// <param name="workspace">For copies.</param>
    public static Examination Of(
        TensorClaim claim, CommandRequest request, Func<TensorClaim, CertifyOptions, Certificate> check, Workspace workspace)
    {
        CertifyOptions options = request.Options;
        TensorClaim exact = request.InCommonKind(claim, workspace);
        Certificate first = check(exact, options);
        bool mayBeRounded = !request.TakesDigitsAsExact && options is { Modulus: null, Wrapping: false };
        var allowance = new DigitAllowance(exact, first);
        if (first.Mismatches.Count == 0 || !mayBeRounded || !allowance.Rounded.Any())
        {
            return new Examination(exact, options, first);
        }

        TensorClaim rounded = exact with { C = exact.C.As(NumberKind.Real, workspace) };
        CertifyOptions widened = allowance.AddTo(options);
        Certificate second = check(rounded, widened);

        // The digits would explain anything, so they are taken at their word.
        return second is { Verdict: Verdict.Verified, MeasuredError: > MostError }
            ? new Examination(exact, options, first, TooFewDigits)
            : new Examination(rounded, widened, second, allowance.Note);
    }
}
