using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Reads the parameters that say, on each call, whether a matrix is transposed or stored by columns.</summary>
internal static class Switches
{
    private const int CblasRowMajor = 101;
    private const int CblasNoTrans = 111;

    public static bool CanRead(ITypeSymbol type, bool isLayout) =>
        Of(new Value("", ValueKind.Fixed, ""), type, isLayout) is not null;

    public static Switch? Of(Value value, ITypeSymbol type, bool isLayout)
    {
        if (type.TypeKind != TypeKind.Enum)
        {
            bool isPrimitive = type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64;
            return isPrimitive ? new Switch(value, IsCode: type.SpecialType != SpecialType.System_Boolean) : null;
        }

        // An enum may hold the characters in place of CBLAS's values.
        decimal[] codes = [isLayout ? CblasRowMajor : CblasNoTrans, 'N', 'R'];
        List<IFieldSymbol> members = [.. type.GetMembers().OfType<IFieldSymbol>().Where(member => member.HasConstantValue)];
        if (members.Exists(member => codes.Contains(Convert.ToDecimal(member.ConstantValue, CultureInfo.InvariantCulture))))
        {
            return new Switch(value, IsCode: true);
        }

        // Any other must be a plain choice of two, of which the names say which is which.
        string[] yes = isLayout ? ["colmajor", "columnmajor"] : ["trans", "transpose", "transposed", "yes"];
        return members.Count == 2 && members.FindAll(member => yes.Contains(member.Name.PlainName())) is [var chosen]
            ? new Switch(value, IsCode: false) { Member = $"{type.ToSource()}.{chosen.Identifier()}" }
            : null;
    }
}
