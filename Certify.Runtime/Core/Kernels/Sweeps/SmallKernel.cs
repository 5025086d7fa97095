using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Multiplies small matrices of doubles that lie end to end, row by row, with no gaps.</summary>
internal static unsafe class SmallKernel<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <remarks>
    /// It takes four rows and whole vectors at a time, so it reads and writes beyond the end of a row and of a matrix. What it
    /// writes there is overwritten later, because it takes a row's last vector first. So each buffer needs three rows and a
    /// vector to spare at its end.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(SmallShape shape, double* a, double* b, double* products)
    {
        nint rows = shape.Rows, inner = shape.Inner, columns = shape.Columns;
        for (int product = 0; product < shape.Count; product++)
        {
            for (nint column = (columns - 1) & -TSimd.Count; column >= 0; column -= TSimd.Count)
            {
                for (nint row = 0; row < rows; row += 4)
                {
                    MultiplyFourRows(a + (row * inner), inner, b + column, columns, products + (row * columns) + column);
                }
            }

            a += rows * inner;
            b += inner * columns;
            products += rows * columns;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyFourRows(double* a, nint inner, double* b, nint columns, double* products)
    {
        TSimd first = default, second = default, third = default, fourth = default;
        for (double* end = a + inner; a < end; a++, b += columns)
        {
            var factors = TSimd.Load(b);
            first.AddProduct(TSimd.Broadcast(a[0]), factors);
            second.AddProduct(TSimd.Broadcast(a[inner]), factors);
            third.AddProduct(TSimd.Broadcast(a[2 * inner]), factors);
            fourth.AddProduct(TSimd.Broadcast(a[3 * inner]), factors);
        }

        first.Store(products);
        second.Store(products + columns);
        third.Store(products + (2 * columns));
        fourth.Store(products + (3 * columns));
    }
}

/// <summary>So many products of an m×k and a k×n matrix.</summary>
internal readonly record struct SmallShape(int Count, int Rows, int Inner, int Columns);
