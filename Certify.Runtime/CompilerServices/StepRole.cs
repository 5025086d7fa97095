using System.ComponentModel;

namespace Certify.CompilerServices;

/// <summary>The arguments of <see cref="CertifiedMatMulAttribute"/> that add a step. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum StepRole
{
    /// <inheritdoc cref="CertifiedMatMulAttribute.LeftZeroPoint"/>
    LeftZeroPoint,

    /// <inheritdoc cref="CertifiedMatMulAttribute.RightZeroPoint"/>
    RightZeroPoint,

    /// <inheritdoc cref="CertifiedMatMulAttribute.LeftScale"/>
    LeftScale,

    /// <inheritdoc cref="CertifiedMatMulAttribute.RightScale"/>
    RightScale,

    /// <inheritdoc cref="CertifiedMatMulAttribute.Alpha"/>
    Alpha,

    /// <inheritdoc cref="CertifiedMatMulAttribute.Beta"/>
    Beta,

    /// <inheritdoc cref="CertifiedMatMulAttribute.Bias"/>
    Bias,
}
