namespace Certify.Core;

/// <summary>A number that a loop is compiled for, so that its sums stay in registers.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct None : ICount
{
    public static int Value => 0;
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

internal readonly struct Six : ICount
{
    public static int Value => 6;
}

/// <summary>A number that is known only when the loop runs.</summary>
internal readonly struct Several : ICount
{
    public static int Value => int.MaxValue;
}
