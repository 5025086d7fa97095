namespace Certify.Analyzers.Symbolic;

internal enum AtomKind
{
    /// <summary>What a parameter, a local, a static member or <c>this</c> held on entry. The key is its symbol.</summary>
    Variable,

    /// <summary>The field or property <c>Key</c> of the argument.</summary>
    Member,

    /// <summary>An entry: the first argument indexed by the rest. The key is the accessor, if that is a method.</summary>
    Element,

    /// <summary>The address at which the first argument starts. A second argument is the length of a slice.</summary>
    Start,

    /// <summary>The length of the argument in dimension <c>Key</c>.</summary>
    Length,

    /// <summary>A newly allocated array, whose lengths are the arguments.</summary>
    NewArray,

    /// <summary>An object that the local <c>Key</c> got from a call or a constructor with these arguments.</summary>
    Instance,

    /// <summary>How many iterations the loop <c>Key</c> has completed.</summary>
    Iteration,

    /// <summary>What a local holds when an iteration starts. It is replaced once the whole body has been seen.</summary>
    Carried,

    /// <summary>The sum of the argument over all iterations of the loop <c>Key</c>.</summary>
    Sum,

    /// <summary>The sum of the argument over the iterations of the loop <c>Key</c> so far.</summary>
    RunningSum,

    /// <summary>An unknown function of the arguments, taken when the loop <c>Key</c> has ended.</summary>
    AfterLoop,

    /// <summary>A lazy sequence that yields the argument for each iteration of the loop <c>Key</c>.</summary>
    Sequence,

    /// <summary>A tuple of the arguments.</summary>
    Tuple,

    /// <summary>Something congruent to the first argument modulo the second.</summary>
    Remainder,

    /// <summary>1 if the argument is above zero, else 0.</summary>
    Positive,

    /// <summary>1 if the argument is not zero, else 0.</summary>
    NonZero,

    /// <summary>1 if the argument is zero or false, else 0.</summary>
    Not,

    /// <summary>An unknown function, told apart by its key, of the arguments.</summary>
    Opaque,
}
