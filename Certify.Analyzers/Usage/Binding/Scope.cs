using System.Globalization;
using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>
/// The things that an attribute argument can name: parameters, fields, properties, <c>this</c> and the return value.
/// </summary>
internal sealed class Scope(BindingContext context, IMethodSymbol implementation, bool isLenient)
{
    public const string This = "this";
    public const string Return = "return";

    private readonly IMethodSymbol _method = context.Method;
    private readonly Containers _containers =
        new(context.Model, context.Annotation.Syntax!.SpanStart, context.Method.ContainingType)
        {
            IsLenient = isLenient,
            ReadsResidues = isLenient && context.Annotation.HasModulus,
        };

    public IEnumerable<Value> Integers => _method.Parameters
        .Where(parameter => parameter.RefKind != RefKind.Out && Element.IsInteger(parameter.Type))
        .Select(ValueOf);

    /// <summary>A matrix <c>this</c>, then the matrix parameters in order.</summary>
    public IEnumerable<Matrix> Matrices =>
        _method.Parameters.Where(parameter => !parameter.IsParams)
            .Select(MatrixOf)
            .Prepend(OwnMatrix())
            .OfType<Matrix>();

    public Matrix? ReturnedMatrix => MatrixOf(Find(Return));

    /// <summary>The types of the parameters that resemble a matrix, each with what it lacks.</summary>
    public IEnumerable<string> Lacks => _method.Parameters.Select(parameter => parameter.Type)
        .Where(type => _containers.Of(type) is null && !type.IsFrom("System") && type.TypeKind != TypeKind.Enum)
        .Select(type => $"'{type.Name}' lacks {_containers.MembersOf(type).Lack ?? "Rows, Columns and an indexer"}")
        .Distinct();

    /// <summary>
    /// Whether the method's own type may be taken for a matrix by the rarer signs. A layer with its weights is none.
    /// </summary>
    public static bool WorksOnItsOwnKind(IMethodSymbol method) =>
        method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
            .Any(type => SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, method.ContainingType));

    /// <summary>The matrix in a field or auto-property of that name, if there is one.</summary>
    public Matrix? MemberMatrix(string name) =>
        Parameter(name) is null && _method.ContainingType.MembersWithInherited().Any(own => own.Name == name && own.IsStorage())
            ? MatrixOf(Find(name))
            : null;

    public Value ValueOf(IParameterSymbol parameter) => new(
        parameter.Name,
        parameter.RefKind switch { RefKind.None => ValueKind.Fixed, RefKind.Out => ValueKind.Out, _ => ValueKind.Variable },
        parameter.Identifier(),
        parameter.Type.SpecialType == SpecialType.System_Int32)
    {
        IsReadOnly = parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter,
        IsLate = parameter.RefKind == RefKind.Ref
            && LateValues.Includes(implementation.Parameters[parameter.Ordinal].Name, implementation),
    };

    /// <summary>How an attribute argument names the value.</summary>
    public static string Spell(Value value) => value.Name is This or Return ? $"\"{value.Name}\"" : $"nameof({value.Expression})";

    /// <summary>The matrix that an argument names, or null if the argument is absent or has been reported.</summary>
    public Matrix? NamedMatrix(string argument, bool isInput)
    {
        if (Named(argument, isInput) is not { } found)
        {
            return null;
        }

        Matrix? matrix = Parameter(found.Value.Name) is { } parameter ? MatrixOf(parameter) : MatrixOf(found);
        if (matrix is null)
        {
            Refuse(
                argument,
                $"has type {found.Type}, not a matrix type: give that type an AsMatrixView() method, or name something else");
        }

        return matrix;
    }

    /// <summary>The integer that an argument names, or null if the argument is absent or has been reported.</summary>
    public Value? NamedInteger(string argument)
    {
        if (int.TryParse(context.Annotation.Text(argument), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            string digits = number.ToString(CultureInfo.InvariantCulture);
            return new Value(digits, ValueKind.Fixed, digits, IsInt32: true);
        }

        var found = Named(argument, isInput: true);
        if (found is { Type: var type } && !Element.IsInteger(type))
        {
            Refuse(argument, $"has type {type}: name an integer");
            return null;
        }

        return found?.Value;
    }

    /// <summary>The number, vector or matrix that an argument names, or null if it is absent or has been reported.</summary>
    public Step? NamedStep(string argument)
    {
        if (Literal(context.Annotation.Text(argument)) is var (digits, literalType))
        {
            return new Step(argument, new Value(digits, ValueKind.Fixed, digits), Element.Of(literalType));
        }

        if (Named(argument, isInput: true) is not var (value, type))
        {
            return null;
        }

        Element number = Element.Of(type);
        Container? container = number.Kind == ElementKind.Unsupported ? _containers.Of(type) : null;
        Element element = container?.Element ?? number;
        string? problem = (argument, container) switch
        {
            _ when element.Kind == ElementKind.Unsupported => $"has type {type}: name a number, or a vector of numbers",
            ("Bias", null) when Parameter(value.Name) is { RefKind: RefKind.Ref } =>
                "is a reference, which does not say whether it is to one number or to many: name a number or a span",
            (not ("Alpha" or "Beta" or "Bias"), { Kind: ContainerKind.Pointer }) =>
                "is a pointer, which does not say whether it holds one number or many: name a number or a span",
            _ => null,
        };
        if (problem is not null)
        {
            Refuse(argument, problem);
            return null;
        }

        return new Step(argument, value, element, container);
    }

    /// <summary>The flag or BLAS code that an argument names, or null if it is absent or has been reported.</summary>
    /// <param name="argument">The argument.</param>
    /// <param name="isLayout">Whether it tells the layout, and not a transposition.</param>
    public Switch? NamedSwitch(string argument, bool isLayout)
    {
        if (Named(argument, isInput: true) is not var (value, type))
        {
            return null;
        }

        Switch? found = Switches.Of(value, type, isLayout);
        if (found is null)
        {
            string member = isLayout ? "ColumnMajor" : "Transpose";
            Refuse(
                argument,
                $"has type {type}: name a bool, a BLAS character, an enum with CBLAS's values, " +
                $"or one with {member} and one other");
        }

        return found;
    }

    private (string Digits, ITypeSymbol Type)? Literal(string? text)
    {
        Compilation compilation = context.Model.Compilation;
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long integer))
        {
            return (integer.ToString(CultureInfo.InvariantCulture), compilation.GetSpecialType(SpecialType.System_Int64));
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
            && Math.Abs(real) <= double.MaxValue
            ? (real.ToString("R", CultureInfo.InvariantCulture) + "d", compilation.GetSpecialType(SpecialType.System_Double))
            : null;
    }

    private (Value Value, ITypeSymbol Type)? Named(string argument, bool isInput)
    {
        if (context.Annotation.Text(argument) is not { } name)
        {
            return null;
        }

        var found = Find(name);
        if (found is null)
        {
            Refuse(
                argument,
                "does not exist there: use nameof with a parameter, or with a field or property that the method can read");
        }
        else if (isInput && found.Value.Value.Kind is ValueKind.Out or ValueKind.Returned)
        {
            Refuse(argument, "has no value until the method returns: name an input");
            return null;
        }

        return found;
    }

    private (Value Value, ITypeSymbol Type)? Find(string name)
    {
        INamedTypeSymbol type = _method.ContainingType;
        if (Parameter(name) is { } parameter)
        {
            return (ValueOf(parameter), parameter.Type);
        }

        if (name == This)
        {
            ValueKind kind = type.IsValueType ? ValueKind.Variable : ValueKind.Fixed;
            return _method.IsStatic ? null : (new Value(This, kind, This) { IsReadOnly = _method.IsReadOnly }, type);
        }

        if (name == Return)
        {
            return _method.ReturnedValue() is { } returned ? (new Value(Return, ValueKind.Returned, Return), returned) : null;
        }

        ISymbol? member = type.MembersWithInherited().FirstOrDefault(candidate =>
            candidate.Name == name && (candidate.IsStatic || !_method.IsStatic)
            && context.Model.Compilation.IsSymbolAccessibleWithin(candidate, type));
        if (member is null && !_method.IsStatic
            && type.PrimaryParameters().FirstOrDefault(own => own.Name == name) is { } primary)
        {
            return (ValueOf(primary, primary.Identifier(), primary.Type, isReadOnly: type.IsReadOnly), primary.Type);
        }

        if (member?.ValueType() is not { } memberType)
        {
            return null;
        }

        string expression = $"{(member.IsStatic ? member.ContainingType.ToSource() : This)}.{member.Identifier()}";
        bool isReadOnly = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { ReturnsByRef: false }
            || (_method.IsReadOnly && !member.IsStatic);
        return (ValueOf(member, expression, memberType, isReadOnly), memberType);
    }

    private Value ValueOf(ISymbol member, string expression, ITypeSymbol type, bool isReadOnly) =>
        new(member.Name, ValueKind.Variable, expression, type.SpecialType == SpecialType.System_Int32)
        {
            IsReadOnly = isReadOnly,
            IsLate = LateValues.Includes(member.Name, implementation),
        };

    private Matrix? OwnMatrix() =>
        !isLenient || WorksOnItsOwnKind(_method) || _containers.Of(_method.ContainingType) is { IsBackingArray: false }
            ? MatrixOf(Find(This))
            : null;

    private IParameterSymbol? Parameter(string name) => _method.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    // Beside two other matrices, a number that is passed by reference is just a number.
    private Matrix? MatrixOf(IParameterSymbol parameter) =>
        isLenient && Containers.From(parameter) is { } memory
            && _method.Parameters.Count(other => _containers.Of(other.Type) is not null) < 2
            ? new Matrix(new Value(parameter.Name, ValueKind.Fixed, parameter.Identifier()), memory)
            : MatrixOf((ValueOf(parameter), parameter.Type));

    private Matrix? MatrixOf((Value Value, ITypeSymbol Type)? found) =>
        found is var (value, type) && _containers.Of(type) is { } container ? new Matrix(value, container) : null;

    private void Refuse(string argument, string reason) => context.Report(
        UsageRules.BadName, argument, BindingContext.Removing(argument), argument, context.Annotation.Text(argument)!, reason);
}
