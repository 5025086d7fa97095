namespace Certify.Explaining;

/// <summary>What a diagnosis needs to know of whoever made a call. The default is a plain call of <c>MatMul</c>.</summary>
internal readonly struct Caller
{
    /// <summary>The annotated method whose result is checked.</summary>
    public string? Method { get; init; }

    /// <summary>How a diagnosis is to speak of stating a cause.</summary>
    public Advice Advice { get => field ?? new Advice(Method); init; }

    /// <summary>What its result held before the call.</summary>
    public OldEntries OldResult { get; init; }
}
