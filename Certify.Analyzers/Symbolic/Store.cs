using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Symbolic;

/// <summary>A write to memory.</summary>
/// <param name="Target">The entry or member that is written.</param>
/// <param name="Value">What is written, in terms of what memory held before.</param>
/// <param name="Guard">The conditions under which the write happens.</param>
/// <param name="Loop">The innermost loop around it.</param>
/// <param name="Operation">The write, or the outermost call that leads to it.</param>
internal sealed record Store(Atom Target, Formula Value, Formula Guard, Loop? Loop, IOperation Operation)
{
    public Store Replace(Dictionary<Atom, Formula> values) =>
        new(Target.Replace(values)?.AsAtom ?? Target, Value.Replace(values), Guard.Replace(values), Loop, Operation);
}
