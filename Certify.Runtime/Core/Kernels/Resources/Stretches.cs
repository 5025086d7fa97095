namespace Certify.Core;

/// <summary>Cuts the indices below a length into stretches of up to so many, for <c>foreach</c>.</summary>
internal struct Stretches(int length, int most)
{
    public (int First, int Count) Current { get; private set; }

    public readonly Stretches GetEnumerator() => this;

    public bool MoveNext()
    {
        int first = Current.First + Current.Count;
        Current = (first, Math.Min(most, length - first));
        return first < length;
    }
}
