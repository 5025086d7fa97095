namespace Certify.Algorithms.OneSided;

/// <summary>What the secret check of a prepared operand made of a product.</summary>
/// <param name="Acceptance">What it established, if it accepted the product.</param>
/// <param name="HasFailed">Whether the secret spoke against the product, and so must not be used again.</param>
/// <param name="MissProbability">
/// After a failure, the probability with which the secret could have accepted a wrong product.
/// </param>
/// <param name="WantedLevel">
/// After a failure in floating point, the <see cref="Leeway"/> that the product needs if it is honest.
/// </param>
internal readonly record struct Attempt(Guarantee? Acceptance, bool HasFailed, double MissProbability, double WantedLevel)
{
    /// <summary>The product is not one that the secret can speak about.</summary>
    public static Attempt NotMade => default;

    public static Attempt Passed(Guarantee guarantee) => new(guarantee, HasFailed: false, 0, 0);

    public static Attempt Failed(double missProbability, double wantedLevel = 0) =>
        new(null, HasFailed: true, missProbability, wantedLevel);
}
