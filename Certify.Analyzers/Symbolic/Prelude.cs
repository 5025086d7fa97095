using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>The values that locals have when a loop nest starts, worked out on demand from the code before it.</summary>
internal sealed class Prelude(IOperation nest, Callees callees, CancellationToken cancellation)
{
    private Dictionary<ISymbol, IOperation?>? _definitions;
    private Machine? _machine;

    /// <summary>The value of a local that is assigned exactly once before the nest.</summary>
    public Formula? ValueOf(ISymbol variable)
    {
        if (variable is not ILocalSymbol)
        {
            return null;
        }

        if (_definitions is null)
        {
            _definitions = new Dictionary<ISymbol, IOperation?>(SymbolEqualityComparer.Default);
            Collect(nest.Root(), _definitions);
        }

        _machine ??= new Machine(callees, this, cancellation);
        if (_definitions.TryGetValue(variable, out IOperation? definition) && definition is not null)
        {
            _definitions[variable] = null;
            _machine.Write(variable, _machine.Evaluate(definition));
        }

        return _machine.Locals.TryGetValue(variable, out Formula? value) ? value : null;
    }

    private void Collect(IOperation body, Dictionary<ISymbol, IOperation?> definitions)
    {
        foreach (IOperation operation in body.Descendants())
        {
            if (operation == nest)
            {
                return;
            }

            if (operation is IVariableDeclaratorOperation { Initializer: { } initializer } declarator)
            {
                definitions[declarator.Symbol] = initializer.Value;
            }
            else if (operation is ILocalReferenceOperation reference && reference.IsWritten())
            {
                definitions[reference.Local] =
                    definitions.ContainsKey(reference.Local) ? null : (reference.Parent as ISimpleAssignmentOperation)?.Value;
            }
        }
    }
}
