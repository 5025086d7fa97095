using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Finds the kernels for a user's element type.</summary>
internal static class ElementTypes<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>Null if the type is not supported. Only the kernels that are asked for are loaded.</summary>
    public static ElementType? Of(Type type) => type.IsEnum ? null : Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => BooleanElement.Instance,
        TypeCode.SByte => Word<sbyte>(),
        TypeCode.Byte => Word<byte>(),
        TypeCode.Int16 => Word<short>(),
        TypeCode.UInt16 => Word<ushort>(),
        TypeCode.Int32 => Word<int>(),
        TypeCode.UInt32 => Word<uint>(),
        TypeCode.Int64 => Word<long>(),
        TypeCode.UInt64 => Word<ulong>(),
        TypeCode.Single => Float<float>(isComplex: false),
        TypeCode.Double => Float<double>(isComplex: false),
        _ => OfStruct(type),
    };

    /// <summary>Null for a format that nothing is stored in.</summary>
    public static ElementType? Of(FloatFormat format, bool isComplex) => format switch
    {
        FloatFormat.Double => Float<double>(isComplex),
        FloatFormat.Single => Float<float>(isComplex),
        FloatFormat.Half => Float<Half>(isComplex),
        FloatFormat.BFloat16 => Float<BFloat16Bits>(isComplex),
        FloatFormat.E4M3 => Float<E4M3Bits>(isComplex),
        FloatFormat.E5M2 => Float<E5M2Bits>(isComplex),
        _ => null,
    };

    /// <summary>The libraries' types are known by name, so that nothing refers to their packages.</summary>
    private static ElementType? OfStruct(Type type)
    {
        ElementType? element = type.FullName switch
        {
            "System.IntPtr" => nint.Size == sizeof(long) ? Word<long>() : Word<int>(),
            "System.UIntPtr" => nint.Size == sizeof(long) ? Word<ulong>() : Word<uint>(),
            "System.Int128" => WideElement<Int128>.Instance,
            "System.UInt128" => WideElement<UInt128>.Instance,
            "System.Half" or "Microsoft.ML.OnnxRuntime.Float16" or "ILGPU.Half" => Float<Half>(isComplex: false),
            "System.Numerics.BFloat16" or "Microsoft.ML.OnnxRuntime.BFloat16" => Float<BFloat16Bits>(isComplex: false),
            "System.Numerics.Complex" => Float<double>(isComplex: true),
            "MathNet.Numerics.Complex32" => Float<float>(isComplex: true),
            _ => type == typeof(BigInteger) ? BigIntegerElement.Plain : null,
        };

        // A namesake of another size would be read out of bounds.
        return element is not null && type.IsValueType && RuntimeHelpers.SizeOf(type.TypeHandle) == element.Size ? element : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ElementType Word<T>()
        where T : struct, IBinaryInteger<T> => WordElement<T, TSimd>.Instance;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ElementType Float<T>(bool isComplex)
        where T : struct => isComplex ? ComplexElement<T, TSimd>.Instance : RealElement<T, TSimd>.Instance;
}
