using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Random steps, which are applied both to an expression and, by their definition, to a matrix.</summary>
/// <typeparam name="T">What the steps' numbers are stored as.</typeparam>
internal sealed class RandomChain<T>
    where T : struct, INumberBase<T>
{
    private readonly List<(string Kind, T Value, NdArray<T>? View)> _steps = [];
    private readonly int[] _batch;

    /// <param name="random">The source.</param>
    /// <param name="batch">That of the result.</param>
    /// <param name="m">Its rows.</param>
    /// <param name="n">Its columns.</param>
    /// <param name="next">Gives a factor or an addend.</param>
    /// <param name="nextZeroPoint">Gives a zero point; null for none.</param>
    public RandomChain(Random random, int[] batch, int m, int n, Func<T> next, Func<T>? nextZeroPoint)
    {
        _batch = batch;
        if (nextZeroPoint is not null && random.Next(2) == 0)
        {
            _steps.Add(("Left", nextZeroPoint(), random.Next(2) == 0 ? null : ViewOf(m, 1, nextZeroPoint)));
        }

        if (nextZeroPoint is not null && random.Next(2) == 0)
        {
            _steps.Add(("Right", nextZeroPoint(), random.Next(2) == 0 ? null : ViewOf(1, n, nextZeroPoint)));
        }

        for (int count = random.Next(5); count > 0; count--)
        {
            T value = random.Next(12) switch { 0 => T.Zero, < 4 => T.One, _ => next() };
            var (rows, columns) = random.Pick((1, n), (m, 1), (1, n), (m, 1), (1, 1), (m, n), (m, n));
            bool isVector = rows == 1 || columns == 1;
            _steps.Add(random.Next(2) == 0
                ? ("Plus", value, ViewOf(rows, columns, next))
                : ("Times", value, isVector ? ViewOf(rows, columns, () => random.Next(40) == 0 ? T.Zero : next()) : null));
        }

        NdArray<T> ViewOf(int rows, int columns, Func<T> entry) =>
            random.Stack(random.PartOf(batch), () => Grid.Of(rows, columns, (_, _) => entry()), T.CreateChecked(77));
    }

    public ProductExpression After(ProductExpression expression)
    {
        foreach (var (kind, value, view) in _steps)
        {
            expression = kind switch
            {
                "Left" => view is null ? expression.LeftZeroPoint(value) : expression.LeftZeroPoint(view.View),
                "Right" => view is null ? expression.RightZeroPoint(value) : expression.RightZeroPoint(view.View),
                "Times" => view is null ? expression.Times(value) : expression.Times(view.View),
                _ => expression.Plus(view.View, value),
            };
        }

        return expression;
    }

    /// <summary>One product of the batch, step by step, with a product and a widening of the caller's.</summary>
    public TWide[,] Evaluate<TWide>(
        int index, TWide[,] a, TWide[,] b, Func<TWide[,], TWide[,], TWide[,]> multiply, Func<T, TWide> widen)
        where TWide : INumberBase<TWide>
    {
        TWide[,]? c = null;
        foreach (var (kind, value, view) in _steps)
        {
            T[,] numbers = view?.For(index, _batch) ?? new[,] { { value } };
            a = kind == "Left" ? Each(a, (x, y) => x - y) : a;
            b = kind == "Right" ? Each(b, (x, y) => x - y) : b;
            c = kind == "Times" ? Each(c ?? multiply(a, b), (x, y) => x * y)
                : kind == "Plus" ? Each(c ?? multiply(a, b), (x, y) => x + (widen(value) * y))
                : c;

            TWide[,] Each(TWide[,] matrix, Func<TWide, TWide, TWide> operation) => Grid.Of(
                matrix.GetLength(0),
                matrix.GetLength(1),
                (i, j) => operation(matrix[i, j], widen(numbers[i % numbers.GetLength(0), j % numbers.GetLength(1)])));
        }

        return c ?? multiply(a, b);
    }
}
