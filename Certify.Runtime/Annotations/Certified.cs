namespace Certify;

/// <summary>What the generated twin of an annotated method returns.</summary>
/// <typeparam name="T">The method's return type.</typeparam>
/// <param name="Value">What the method returned, repaired if the verdict is <see cref="Verdict.Corrected"/>.</param>
/// <param name="Certificate">
/// What the check established. Its verdict can be <see cref="Verdict.Rejected"/> only under <see cref="MismatchAction.Report"/>.
/// </param>
public readonly record struct Certified<T>(T Value, Certificate Certificate);
