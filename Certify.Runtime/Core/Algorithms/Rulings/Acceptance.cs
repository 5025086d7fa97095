namespace Certify.Core;

/// <summary>
/// Stands for so many entries of C that were checked, and passed unless they were reported. The only way to one is a complete
/// <see cref="Coverage"/>. The default value accepts nothing, not even an empty C.
/// </summary>
internal readonly struct Acceptance
{
    private readonly long? _entries;

    private Acceptance(long entries) => _entries = entries;

    /// <summary>For a C without entries.</summary>
    public static Acceptance OfNothing => new(0);

    /// <param name="checkedRows">It must be complete.</param>
    /// <param name="entriesPerRow">The entries of C that each of its rows stands for.</param>
    public static Acceptance Of(in Coverage checkedRows, long entriesPerRow)
    {
        checkedRows.RequireComplete();
        return new Acceptance(checkedRows.Rows * entriesPerRow);
    }

    public bool Covers(long entries) => _entries == entries;
}
