namespace Certify.Testing;

/// <summary>How a kernel failed.</summary>
public enum KernelFault
{
    /// <summary>C is not the product.</summary>
    WrongProduct,

    /// <summary>The product is right only if C starts as zeros.</summary>
    ReadsOldContents,

    /// <summary>The product is right only if there are zeros between the operands' lines and after their ends.</summary>
    ReadsPadding,

    /// <summary>It wrote between the lines of C, or after its end.</summary>
    WritesOutside,

    /// <summary>It changed A or B.</summary>
    ChangesOperand,

    /// <summary>The same call gave different results.</summary>
    VariesBetweenRuns,

    /// <summary>It returned null, or an array of another shape than the product's.</summary>
    WrongShape,

    /// <summary>It threw an exception.</summary>
    Throws,
}
