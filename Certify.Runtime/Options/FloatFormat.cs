using System.Diagnostics.CodeAnalysis;

namespace Certify;

/// <summary>A floating-point format: one that entries are stored in, or that a kernel computes in.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The formats have the names of the types that hold them.")]
public enum FloatFormat
{
    /// <summary>Nothing is stated, so the element types decide.</summary>
    Default = 0,

    /// <summary>IEEE 754 binary64, with 53 significant bits.</summary>
    Double = 1,

    /// <summary>IEEE 754 binary32, with 24 significant bits.</summary>
    Single = 2,

    /// <summary>TensorFloat-32: 11 significant bits, and the range of <see cref="Single"/>. It is for operands only.</summary>
    TF32 = 3,

    /// <summary>IEEE 754 binary16, with 11 significant bits and values up to 65504.</summary>
    Half = 4,

    /// <summary>The upper half of a <see cref="Single"/>: 8 significant bits, and the same range.</summary>
    BFloat16 = 5,

    /// <summary>One byte with 4 significant bits, values up to 448 and no infinity; also called <c>float8_e4m3fn</c>.</summary>
    E4M3 = 6,

    /// <summary>The upper half of a <see cref="Half"/>: one byte with 3 significant bits, and values up to 57344.</summary>
    E5M2 = 7,
}
