namespace Certify.Testing;

/// <summary>The least failing case that a <see cref="KernelTest"/> could find.</summary>
public sealed class KernelFailure
{
    private readonly string _text;

    internal KernelFailure(Finding finding, Finding? larger, KernelCase? nearestPass, string rerun)
    {
        Case = finding.Case;
        Fault = finding.Fault;
        Certificate = finding.Certificate;
        Exception = finding.Exception;
        Diagnosis = (larger ?? finding).Certificate?.Diagnosis;
        NearestPass = nearestPass;
        Rerun = rerun;
        _text = FailureText.Of(finding, larger, nearestPass, rerun);
    }

    /// <summary>Its shape and data. Give it to <see cref="KernelTestOptions.Only"/> to run it again.</summary>
    public KernelCase Case { get; }

    /// <inheritdoc cref="KernelCase.Rows"/>
    public int Rows => Case.Rows;

    /// <inheritdoc cref="KernelCase.Inner"/>
    public int Inner => Case.Inner;

    /// <inheritdoc cref="KernelCase.Columns"/>
    public int Columns => Case.Columns;

    /// <summary>How the kernel failed.</summary>
    public KernelFault Fault { get; }

    /// <summary>The rejection of this case's product; null if the kernel failed in another way.</summary>
    public Certificate? Certificate { get; }

    /// <summary>What the kernel threw, if it did.</summary>
    public Exception? Exception { get; }

    /// <summary>
    /// For a wrong product, its cause or extent. It may come from a larger case, which has more entries to go by.
    /// </summary>
    public string? Diagnosis { get; }

    /// <summary>The nearest shape that passes with the same kind of data; null if none was found.</summary>
    public KernelCase? NearestPass { get; }

    /// <summary>One line of C# that runs the case again.</summary>
    public string Rerun { get; }

    /// <summary>All of that for a person, with the matrices if they are small.</summary>
    public override string ToString() => _text;
}
