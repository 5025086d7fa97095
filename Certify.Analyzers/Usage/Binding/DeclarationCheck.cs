using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Checks that code can be generated around a method, whatever it multiplies.</summary>
internal static class DeclarationCheck
{
    /// <summary>Reports what is wrong, and returns the method that computes the product if nothing is.</summary>
    public static IMethodSymbol? Run(BindingContext context)
    {
        IMethodSymbol method = context.Method;
        if (method.MethodKind == MethodKind.UserDefinedOperator)
        {
            context.Report(UsageRules.Operator, null);
            return null;
        }

        if (WhyNotAMethod(method) is { } notAMethod)
        {
            context.Report(UsageRules.UnsupportedMethod, null, notAMethod);
            return null;
        }

        IMethodSymbol? implementation = Implementation(context);
        if (WhyUncheckable(method, implementation ?? method) is { } uncheckable)
        {
            context.Report(UsageRules.UnsupportedMethod, null, uncheckable);
        }

        if (method.ContainingTypes().LastOrDefault(type => !IsPartial(type)) is { } closed)
        {
            context.Report(UsageRules.TypeNotPartial, null, closed.Name);
        }

        if (!context.Annotation.GeneratesBody
            && Interception.WhyUnreachable(method, context.Model.Compilation) is { } unreachable)
        {
            context.Report(UsageRules.NotInterceptable, null, (FixHints.Method, Interception.ConvertibleId(method)), unreachable);
        }

        if (implementation is not null
            && Overloads.IsOutranked(implementation, method.ContainingType) && !Overloads.CanCallExactly(implementation))
        {
            context.Report(
                UsageRules.IgnoredParameter, null,
                    $"another overload outranks '{implementation.Name}', so give that a name of its own");
        }

        string twin = GeneratedNames.TwinOf(method.Name);
        if (method.ContainingType.Name == twin || method.ContainingType.GetMembers(twin).Any(member =>
            !GeneratedNames.IsGenerated(member) && (member is not IMethodSymbol overload || overload.HasParametersOf(method))))
        {
            context.Report(UsageRules.TwinNameTaken, null, twin);
        }

        return context.HasErrors ? null : implementation;
    }

    /// <summary>Whether the method is partial and only this generator could give it a body.</summary>
    public static bool AwaitsBody(IMethodSymbol method) =>
        method.IsPartialDefinition
        && (method.PartialImplementationPart is not { } body || GeneratedNames.IsGenerated(body))
        && !method.HasAttribute("System.Runtime.InteropServices.LibraryImportAttribute");

    private static string? WhyNotAMethod(IMethodSymbol method) => method switch
    {
        { MethodKind: MethodKind.ExplicitInterfaceImplementation } =>
            "an explicit implementation is never called directly, so have it call an annotated method",
        { MethodKind: not MethodKind.Ordinary } => "only methods of a type can be, so move this code to one and annotate that",
        { ContainingType.IsExtension: true } =>
            "it is in an extension block, so declare it as a static method with a 'this' parameter",
        { IsStatic: true } and ({ IsAbstract: true } or { IsVirtual: true }) =>
            "it is a static virtual member, so annotate its implementations",
        _ when method.ContainingTypes().Any(type => type.IsFileLocal) =>
            "no other file can add to a file-local type, so remove the 'file' modifier",
        _ => null,
    };

    private static string? WhyUncheckable(IMethodSymbol method, IMethodSymbol implementation)
    {
        ITypeSymbol? returned = method.ReturnedValue();
        return method switch
        {
            _ when implementation is { IsAsync: true, ReturnsVoid: true } =>
                "nothing can wait for an 'async void' method, so return a Task",
            _ when implementation.IsIterator || (returned is not null && IsDeferred(returned)) =>
                "it may compute after it has returned, so have it finish first, or return a Task or a ValueTask",
            { RefKind: not RefKind.None } => "it returns by reference, so return by value",
            { IsVararg: true } => "__arglist cannot be passed on, so use params",
            _ when implementation.HasAttribute("System.Runtime.InteropServices.UnmanagedCallersOnlyAttribute") =>
                "managed code cannot call an [UnmanagedCallersOnly] method, so have it call an annotated one",
            { IsConditional: true } => "calls to a conditional method can be left out, so remove [Conditional]",
            _ when returned?.SpecialType == SpecialType.System_Boolean =>
                "it returns bool, so it may decline to multiply; annotate a method that always multiplies, and call that",
            _ when method.ReturnsTask() && method.Parameters.Any(parameter => parameter.Type.IsPointer()) =>
                "a pointer cannot be kept across an await, so take a Memory<T>",
            _ => null,
        };
    }

    private static bool IsDeferred(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType is SpecialType.System_Collections_IEnumerable
            or SpecialType.System_Collections_Generic_IEnumerable_T
        || type.Is("System.Collections.Generic.IAsyncEnumerable`1")
        || type.MembersWithInherited().Any(member => member.Name == WellKnownMemberNames.GetAwaiter);

    private static bool IsPartial(INamedTypeSymbol type) => type.DeclaringSyntaxReferences.All(reference =>
        reference.GetSyntax() is not TypeDeclarationSyntax declaration || declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static IMethodSymbol? Implementation(BindingContext context)
    {
        IMethodSymbol method = context.Method;
        string? name = context.Annotation.Text("Using");
        if (!AwaitsBody(method))
        {
            if (name is not null)
            {
                context.Report(
                    UsageRules.InvalidUsing, "Using", BindingContext.Removing("Using"),
                    "only a partial method without a body can set Using, so remove Using or the body");
            }

            return method;
        }

        List<IMethodSymbol> fitting =
            [.. method.ContainingType.MembersWithInherited().OfType<IMethodSymbol>().Where(other => Fits(other, context))];
        IMethodSymbol? implementation = fitting.Find(candidate => candidate.Name == name);
        if (implementation is null)
        {
            context.Report(
                UsageRules.InvalidUsing,
                "Using",
                BindingContext.Setting(fitting.Select(candidate => $"Using = nameof({candidate.Identifier()})").Distinct()),
                $"set Using to another {(method.IsStatic ? "static " : "")}method of '{method.ContainingType.Name}' " +
                "with the same parameters and return type");
        }

        return implementation;
    }

    private static bool Fits(IMethodSymbol candidate, BindingContext context)
    {
        IMethodSymbol method = context.Method;
        if (candidate.MethodKind != MethodKind.Ordinary || candidate.Name == method.Name || GeneratedNames.IsGenerated(candidate))
        {
            return false;
        }

        bool hasSameSignature = candidate.HasParametersOf(method)
            && SymbolEqualityComparer.Default.Equals(candidate.WithTypeParametersOf(method).ReturnType, method.ReturnType);
        bool canBeCalled = (candidate.IsStatic || !method.IsStatic)
            && context.Model.Compilation.IsSymbolAccessibleWithin(candidate, method.ContainingType);
        return hasSameSignature && canBeCalled;
    }
}
