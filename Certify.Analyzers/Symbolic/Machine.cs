using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>
/// Runs code once over formulas in place of values, and records its loops and its writes to memory. Locals, hoisting and
/// pointer arithmetic vanish on the way, which leaves what the code means. The steps are in the classes that extend it.
/// </summary>
internal sealed class Machine(Callees callees, Prelude? prelude, CancellationToken cancellation)
{
    // A larger value is only noise, and keeping it would make every later step slower.
    private const int MaxValueSize = 200;
    private const int MaxThoroughCalls = 100;

    private int _callsFollowed;

    public static Formula This { get; } = Formula.Of(AtomKind.Variable, "this");

    public Callees Callees => callees;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Follow every call that has source, and note what rounds. Slower, for proofs about one method.</summary>
    public bool IsThorough { get; init; }

    /// <summary>Also follow simple getters, and take it that the method does not refuse its arguments.</summary>
    public bool IsProving { get; init; }

    /// <summary>Set while the body of a GPU kernel runs.</summary>
    public Threads? Threads { get; init; }

    public bool HasNamedArithmetic { get; set; }

    public bool UsesXor { get; set; }

    /// <summary>The arrays and objects that locals were given, with the arguments that they were made from.</summary>
    public List<Atom> Allocations { get; } = [];

    /// <summary>The calls of constructors.</summary>
    public List<Atom> Creations { get; } = [];

    public List<Store> Stores { get; } = [];

    public List<Loop> Loops { get; } = [];

    /// <summary>The buffers that were handed to code that was not followed.</summary>
    public List<Formula> Escapes { get; } = [];

    /// <summary>Whether some jump or some nesting was not modelled.</summary>
    public bool IsApproximate { get; set; }

    /// <summary>
    /// The fewest significant bits that a floating-point result was rounded to. A cut-off fraction counts as none.
    /// </summary>
    public int Precision { get; private set; } = int.MaxValue;

    public Dictionary<ISymbol, Formula> Locals { get; set; } = new(SymbolEqualityComparer.Default);

    public Formula Receiver { get; set; } = This;

    public Formula Guard { get; set; } = Formula.One;

    public Loop? Loop { get; set; }

    /// <summary>The lambda or method being run. Its result is kept as a local under this symbol.</summary>
    public IMethodSymbol? Function { get; set; }

    /// <summary>The calls being followed, outermost first.</summary>
    public List<IOperation> Calls { get; } = [];

    public int Depth { get; set; }

    /// <summary>Whether one more call may be followed.</summary>
    public bool TrySpendCall()
    {
        _callsFollowed++;
        return !IsThorough || _callsFollowed <= MaxThoroughCalls;
    }

    /// <summary>A machine for a question on the side, which leaves this one's record alone.</summary>
    public Machine Probe() => new(callees, prelude: null, cancellation) { IsThorough = true, IsProving = true };

    public Formula Read(ISymbol variable)
    {
        if (Locals.TryGetValue(variable, out Formula? value))
        {
            return value;
        }

        if (IsProving && variable is IParameterSymbol captured && captured.IsPrimary())
        {
            return Formula.Of(AtomKind.Member, captured.OriginalDefinition, Receiver);
        }

        return prelude?.ValueOf(variable) ?? Formula.Of(AtomKind.Variable, variable);
    }

    public void Write(ISymbol variable, Formula value)
    {
        Atom? named = NamedAfter(variable, value);
        if (named is not null)
        {
            Allocations.Add(named);
        }

        // In a proof an object is one atom, so that its members compare equal however they are reached.
        bool isBare = IsProving && named is { Kind: AtomKind.Instance, Varies: false };
        Locals[variable] = isBare ? new Atom(AtomKind.Instance, variable) : named ?? Limit(value);
    }

    public void Store(Formula place, Formula value, IOperation operation)
    {
        if (place.AsAtom is { } target)
        {
            Stores.Add(new Store(target, value, Guard, Loop, Calls.Count > 0 ? Calls[0] : operation));
        }
    }

    public void NoteRounding(IOperation operation)
    {
        if (operation is IBinaryOperation or ICompoundAssignmentOperation or IConversionOperation or IInvocationOperation)
        {
            bool truncates = operation is IConversionOperation { Operand.Type: var from } && operation.Type.IsInteger()
                && Types.Precision(from?.Name) < int.MaxValue;
            Precision = Math.Min(Precision, truncates ? 0 : Types.Precision(operation.Type?.Name));
        }
    }

    /// <summary>Forgets how an oversized value was computed, but not what it changes with.</summary>
    public static Formula Limit(Formula value)
    {
        if (value.Size <= MaxValueSize)
        {
            return value;
        }

        var causes = new HashSet<Atom>();
        CollectCauses(value, causes);
        return Formula.Of(AtomKind.Opaque, new object(), [.. causes.Select(cause => (Formula)cause)]);
    }

    // An array or an object takes its identity from the first local that holds it.
    private Atom? NamedAfter(ISymbol variable, Formula value)
    {
        if (value.AsAtom is { Key: IOperation maker } made)
        {
            if (made.Kind == AtomKind.NewArray)
            {
                return new Atom(AtomKind.NewArray, variable, made.Arguments);
            }

            if (made.Kind == AtomKind.Opaque && (maker.Type.IsBuffer() || IsOwnStruct(variable)))
            {
                return new Atom(AtomKind.Instance, variable, made.Arguments);
            }
        }

        return IsThorough ? null : PartOfScratch(value, variable);
    }

    private static void CollectCauses(Formula value, HashSet<Atom> causes)
    {
        foreach (Atom factor in value.Terms.SelectMany(term => term.Factors).Where(factor => factor.Varies))
        {
            if (factor.Arguments.Length == 0 && causes.Count <= MaxValueSize)
            {
                causes.Add(factor);
            }

            Array.ForEach(factor.Arguments, argument => CollectCauses(argument, causes));
        }
    }

    private static bool IsOwnStruct(ISymbol variable) =>
        variable is ILocalSymbol { Type: { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None } };

    // Fixed slices of one allocation serve as buffers of their own.
    private static Atom? PartOfScratch(Formula value, ISymbol variable) =>
        !value.Varies && Buffers.StartOf(value) is { Arguments: [{ AsAtom.Kind: AtomKind.NewArray } whole, var length] }
        && !length.Equals(Buffers.Length(whole))
            ? new Atom(AtomKind.NewArray, variable, length)
            : null;
}
