using System.Runtime.InteropServices;
using Certify.Core;

namespace Certify.Tests.Runtime;

internal static class Internal
{
    /// <summary>A matrix for the layers below the entry point. It is stored jagged, which needs no pinning.</summary>
    public static unsafe Matrix ToMatrix<T>(this T[,] entries, Processor? processor = null)
    {
        T[][] rows = [.. Enumerable.Range(0, entries.GetLength(0)).Select(i =>
            Enumerable.Range(0, entries.GetLength(1)).Select(j => entries[i, j]).ToArray())];
        return new Matrix(
            null, rows, new Layout(rows.Length, entries.GetLength(1), 0), (processor ?? Processor.Active).ElementOf(typeof(T)));
    }

    /// <summary>The same for any view. Its memory lives as long as the process.</summary>
    public static Matrix Pinned(MatrixView view)
    {
        PreparedOperand owner = MatMul.Prepare(view);
        GCHandle.Alloc(owner);
        return owner.Operand.B.First;
    }
}
