using Certify.Core;

namespace Certify.Explaining;

/// <summary>The kernel reads the operands as other numbers, or multiplies them in another way.</summary>
internal static class OperandGuesses
{
    public static IEnumerable<Guess> Of(CauseSearch search) =>
        Conjugates(search).Concat(Signs(search)).Concat(ElementWise(search));

    private static IEnumerable<Guess> Conjugates(CauseSearch search)
    {
        var (a, b, _, _) = search.Failed.Stored;
        Matrix conjugateA = a.ReadAs(a.Element.Conjugate);
        Matrix conjugateB = b.ReadAs(b.Element.Conjugate);
        var (isLeftComplex, isRightComplex) = (a.Element.Parts == 2, b.Element.Parts == 2);
        (bool Applies, Matrix A, Matrix B, string Formula, string Views, string Properties)[] mistakes =
        [
            (isRightComplex, a, conjugateB, "A·conj(B)", "b.Conjugate()", "TransposeRightFrom"),
            (isLeftComplex, conjugateA, b, "conj(A)·B", "a.Conjugate()", "TransposeLeftFrom"),
            (isLeftComplex && isRightComplex, conjugateA, conjugateB, "conj(AB)", "a.Conjugate() and b.Conjugate()",
                "TransposeLeftFrom and TransposeRightFrom"),
            (isRightComplex && b.Rows == b.Columns, a, conjugateB.Transpose(), "ABᴴ", "b.Transpose().Conjugate()",
                "TransposeRightFrom"),
            (isLeftComplex && a.Rows == a.Columns, conjugateA.Transpose(), b, "AᴴB", "a.Transpose().Conjugate()",
                "TransposeLeftFrom"),
        ];
        return mistakes.Where(mistake => mistake.Applies).Select(mistake =>
            Misread(search, "Missing conjugate", $"C is {mistake.Formula}", mistake.A, mistake.B) with
            {
                Brief = mistake.Formula,
                Hint = "The kernel and the claim differ in what they conjugate.",
                Advice =
                    search.Advice.Either($"pass the view {mistake.Views}", $"give a conjugating code to {mistake.Properties}"),
            });
    }

    private static IEnumerable<Guess> Signs(CauseSearch search)
    {
        var (a, b, _, _) = search.Failed.Stored;
        if (OtherSign(a.Element) is { } left)
        {
            yield return Worded("A", left, Misread(search, "Wrong signedness", "", a.ReadAs(left), b));
        }

        if (OtherSign(b.Element) is { } right)
        {
            yield return Worded("B", right, Misread(search, "Wrong signedness", "", a, b.ReadAs(right)));
        }

        static Guess Worded(string name, ElementType type, Guess guess) => guess with
        {
            Finding = $"C is what results when the entries of {name} are read as {type.Name}",
            Brief = $"{name} as {type.Name}",
            Hint = "Check whether the kernel extends them by their sign or by zeros.",
        };
    }

    private static IEnumerable<Guess> ElementWise(CauseSearch search)
    {
        Product product = search.Product;
        if (product.Rows == product.Inner && product.Inner == product.Columns && product.Inner > 1)
        {
            yield return new Guess("Element-wise product", "every entry tested is A[i, j]·B[i, j]", Predict)
            {
                Hint = "In some libraries * means that; call their matrix product.",
                IsLoose = true,
            };
        }

        Prediction? Predict(Spot spot) =>
            new((product.A[spot.Row, spot.Column] * product.B[spot.Row, spot.Column]) + spot.Addend);
    }

    private static ElementType? OtherSign(ElementType type) => (type.Width, type.IsSigned) switch
    {
        (8, var isSigned) => Processor.Active.ElementOf(isSigned ? typeof(byte) : typeof(sbyte)),
        (16, var isSigned) => Processor.Active.ElementOf(isSigned ? typeof(ushort) : typeof(short)),
        _ => null,
    };

    private static Guess Misread(CauseSearch search, string title, string finding, Matrix a, Matrix b)
    {
        FailedClaim failed = search.Failed;
        return search.Claiming(
            title, finding, failed.Restate(failed.Stored with { A = a, B = b }, failed.Steps));
    }
}
