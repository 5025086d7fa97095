using System.Numerics;
using Certify.Testing;

namespace Certify.Tests.Testing;

/// <summary>Plain, right kernels. They throw if a sum overflows, so they also show that the data fits.</summary>
internal static class Loops
{
    public static void Multiply<TA, TB, TC>(KernelCall<TA, TB, TC> call)
        where TA : INumberBase<TA>
        where TB : INumberBase<TB>
        where TC : INumberBase<TC> =>
        Multiply(call, new(), TC.Zero, (sum, x, y) => checked(sum + (TC.CreateChecked(x) * TC.CreateChecked(y))), x => x, x => x);

    public static void Multiply<TA, TB, TC, TSum>(
        KernelCall<TA, TB, TC> call,
        KernelTestOptions layout,
        TSum zero,
        Func<TSum, TA, TB, TSum> add,
        Func<TC, TSum> load,
        Func<TSum, TC> store)
    {
        var (aRow, aColumn) = Steps(call.StrideA, layout.ColumnMajor != layout.TransposeLeft);
        var (bRow, bColumn) = Steps(call.StrideB, layout.ColumnMajor != layout.TransposeRight);
        var (cRow, cColumn) = Steps(call.StrideC, layout.ColumnMajor);
        for (int i = 0; i < call.Rows; i++)
        {
            for (int j = 0; j < call.Columns; j++)
            {
                ref TC entry = ref call.C[(i * cRow) + (j * cColumn)];
                TSum sum = layout.Accumulates ? load(entry) : zero;
                for (int l = 0; l < call.Inner; l++)
                {
                    sum = add(sum, call.A[(i * aRow) + (l * aColumn)], call.B[(l * bRow) + (j * bColumn)]);
                }

                entry = store(sum);
            }
        }

        static (int Row, int Column) Steps(int stride, bool isColumnMajor) => isColumnMajor ? (1, stride) : (stride, 1);
    }

    public static TC[,] Product<TA, TB, TC>(TA[,] a, TB[,] b)
        where TA : INumberBase<TA>
        where TB : INumberBase<TB>
        where TC : INumberBase<TC> => Runtime.Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
    {
        TC sum = TC.Zero;
        for (int l = 0; l < a.GetLength(1); l++)
        {
            sum = checked(sum + (TC.CreateChecked(a[i, l]) * TC.CreateChecked(b[l, j])));
        }

        return sum;
    });
}
