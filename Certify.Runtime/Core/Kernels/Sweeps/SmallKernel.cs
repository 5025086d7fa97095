using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Multiplies small matrices of doubles that lie end to end, row by row, with no gaps.</summary>
internal static unsafe class SmallKernel<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <remarks>
    /// It takes four rows and two vectors at a time, so it reads and writes beyond the end of a row and of a matrix. What it
    /// writes there is overwritten later, because it takes a row's last columns first. So each buffer needs three rows and
    /// two vectors to spare at its end.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(SmallShape shape, double* a, double* b, double* products)
    {
        nint rows = shape.Rows, inner = shape.Inner, columns = shape.Columns, width = 2 * TSimd.Count;
        for (int product = 0; product < shape.Count; product++)
        {
            for (nint column = (columns - 1) & -width; column >= 0; column -= width)
            {
                bool isWide = columns - column > TSimd.Count;
                for (nint row = 0; row < rows; row += 4)
                {
                    double* target = products + (row * columns) + column;
                    if (isWide)
                    {
                        MultiplyFourRows(a + (row * inner), inner, b + column, columns, target, isWide: true);
                    }
                    else
                    {
                        MultiplyFourRows(a + (row * inner), inner, b + column, columns, target, isWide: false);
                    }
                }
            }

            a += rows * inner;
            b += inner * columns;
            products += rows * columns;
        }
    }

    /// <remarks>It is compiled once for one vector of columns, and once for two.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyFourRows(double* a, nint inner, double* b, nint columns, double* products, bool isWide)
    {
        Row first = new(), second = new(), third = new(), fourth = new();
        for (double* end = a + inner; a < end; a++, b += columns)
        {
            var front = TSimd.Load(b);
            TSimd back = isWide ? TSimd.Load(b + TSimd.Count) : default;
            first.Add(a[0], front, back, isWide);
            second.Add(a[inner], front, back, isWide);
            third.Add(a[2 * inner], front, back, isWide);
            fourth.Add(a[3 * inner], front, back, isWide);
        }

        first.Store(products, isWide);
        second.Store(products + columns, isWide);
        third.Store(products + (2 * columns), isWide);
        fourth.Store(products + (3 * columns), isWide);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Row()
    {
        public TSimd Front = TSimd.Broadcast(0);
        public TSimd Back = TSimd.Broadcast(0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double factor, TSimd front, TSimd back, bool isWide)
        {
            var factors = TSimd.Broadcast(factor);
            Front.AddProduct(factors, front);
            if (isWide)
            {
                Back.AddProduct(factors, back);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(double* target, bool isWide)
        {
            Front.Store(target);
            if (isWide)
            {
                Back.Store(target + TSimd.Count);
            }
        }
    }
}

/// <summary>So many products of an m×k and a k×n matrix.</summary>
internal readonly record struct SmallShape(int Count, int Rows, int Inner, int Columns);
