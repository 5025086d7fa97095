using Certify.Core;

namespace Certify.Explaining;

/// <summary>Says which products of a batch are wrong.</summary>
internal static class BatchText
{
    private const int MostNamed = 8;

    /// <summary>It ends by naming the product that the diagnosis is about.</summary>
    public static string Of(WrongProducts wrong, BatchLayout batch)
    {
        IEnumerable<int> known = wrong.Leading.Select(product => product.Index).Append(wrong.First);
        string named = string.Join(", ", known.Distinct().Order().Take(MostNamed));
        string rest = wrong.Count > MostNamed ? $" and others up to {wrong.Last}" : "";
        bool isRun = wrong.Count > 1 && 2L * wrong.Count > wrong.Last - wrong.First;
        int leading = wrong.Leading[0].Index;
        return CauseText.Join(
            $"{wrong.Count} of the {batch.Count} products {(wrong.Count == 1 ? "was" : "were")} wrong: {named}{rest}.",
            isRun ? Boundary.Of("product", wrong.First, wrong.Last, batch.Count) : null,
            $"In product {leading}{Indices(leading, batch.Shape)}:");
    }

    /// <summary>A product's place in a batch of several dimensions.</summary>
    private static string Indices(int index, int[] shape)
    {
        int[] indices = new int[shape.Length];
        for (int axis = indices.Length - 1; axis >= 0; axis--)
        {
            (index, indices[axis]) = Math.DivRem(index, shape[axis]);
        }

        return indices.Length > 1 ? $", at [{string.Join(", ", indices)}]" : "";
    }
}
