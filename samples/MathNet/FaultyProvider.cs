using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace MathNetSample;

/// <summary>Stands in for a bad native BLAS: Math.NET's own provider, with one sign flipped in each matrix product.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
internal class FaultyProvider : DispatchProxy
{
    public static void Install() => LinearAlgebraControl.Provider = Create<ILinearAlgebraProvider, FaultyProvider>();

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        object? returned = targetMethod!.Invoke(ManagedLinearAlgebraProvider.Instance, args);
        if (targetMethod.Name == nameof(ILinearAlgebraProvider.MatrixMultiply) && args is [.., double[] product])
        {
            product[product.Length / 3] *= -1;
        }

        return returned;
    }
}
