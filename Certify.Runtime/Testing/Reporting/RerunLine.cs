using System.Globalization;

namespace Certify.Testing;

/// <summary>Writes the C# that runs one case of a test again.</summary>
internal sealed class RerunLine(Type[] types, string? kernelText, KernelTestOptions options)
{
    /// <summary>A longer kernel, or one of several lines, is left for the reader to put in.</summary>
    private const int LongestKernel = 160;

    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(sbyte)] = "sbyte",
        [typeof(byte)] = "byte",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(nint)] = "nint",
        [typeof(nuint)] = "nuint",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
    };

    public string For(KernelCase shape)
    {
        string typeArguments = string.Join(", ", types.Select(type => Keywords.GetValueOrDefault(type) ?? type.FullName));
        bool isShort = kernelText is { Length: <= LongestKernel } && !kernelText.Contains('\n', StringComparison.Ordinal);
        string only = $"new({shape.Rows}, {shape.Inner}, {shape.Columns}, {Literal(shape.Data)}, {Literal(shape.Seed)})";
        string settings = string.Join(", ", Settings().Append($"Only = {only}"));
        return $"KernelTest.Run<{typeArguments}>({(isShort ? kernelText : "kernel")}, new() {{ {settings} }}).ThrowIfFailed();";
    }

    private static string Literal(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum member => $"{member.GetType().Name}.{member}",
        KernelSizes sizes => $"new() {{ MultipleOf = {sizes.MultipleOf} }}",
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };

    /// <summary>The options that bear on a single case, and are not at their defaults.</summary>
    private IEnumerable<string> Settings()
    {
        return Values(options).Zip(Values(new KernelTestOptions()))
            .Where(pair => !Equals(pair.First.Value, pair.Second.Value))
            .Select(pair => $"{pair.First.Name} = {Literal(pair.First.Value!)}");

        static (string Name, object? Value)[] Values(KernelTestOptions of) =>
        [
            (nameof(of.ColumnMajor), of.ColumnMajor),
            (nameof(of.TransposeLeft), of.TransposeLeft),
            (nameof(of.TransposeRight), of.TransposeRight),
            (nameof(of.Strided), of.Strided),
            (nameof(of.Rows), Padding(of, of.Rows)),
            (nameof(of.Inner), Padding(of, of.Inner)),
            (nameof(of.Columns), Padding(of, of.Columns)),
            (nameof(of.ExactLengths), of.ExactLengths),
            (nameof(of.Accumulates), of.Accumulates),
            (nameof(of.Modulus), of.Modulus),
            (nameof(of.Wrapping), of.Wrapping),
            (nameof(of.SumFormat), of.SumFormat),
            (nameof(of.OperandFormat), of.OperandFormat),
            (nameof(of.Tolerance), of.Tolerance),
            (nameof(of.Rounding), of.Rounding),
            (nameof(of.LeftFormat), of.LeftFormat),
            (nameof(of.RightFormat), of.RightFormat),
            (nameof(of.ResultFormat), of.ResultFormat),
            (nameof(of.Deterministic), of.Deterministic),
        ];

        // Of the supported sizes, only their step shows in a single case: in its strides.
        static KernelSizes Padding(KernelTestOptions of, KernelSizes sizes) =>
            new() { MultipleOf = of.Strided ? sizes.MultipleOf : 1 };
    }
}
