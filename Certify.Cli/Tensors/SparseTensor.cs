using System.Numerics;

namespace Certify.Cli;

/// <summary>A matrix that stores some entries, row by row. Those in the same place add up.</summary>
/// <param name="Name">The file.</param>
/// <param name="Shape">Two dimensions.</param>
/// <param name="Starts">Where each row starts among the values, and where the last one ends.</param>
/// <param name="Columns">The column of each value.</param>
/// <param name="Values">They have been parsed.</param>
internal sealed record SparseTensor(string Name, long[] Shape, int[] Starts, int[] Columns, Values Values)
    : Tensor(Name, Shape, Values)
{
    public override MatrixView View => ((ParsedValues)Values).Compressed((int)Shape[0], (int)Shape[1], Starts, Columns);

    /// <summary>From the places of its entries, in any order.</summary>
    public static SparseTensor Of(
        string name, long[] shape, List<(int Row, int Column)> places, NumberKind kind, Func<int, EntryValue> valueAt)
    {
        int[] starts = new int[shape[0] + 1];
        places.ForEach(place => starts[place.Row + 1]++);
        for (int row = 1; row < starts.Length; row++)
        {
            starts[row] += starts[row - 1];
        }

        int[] next = [.. starts];
        int[] order = new int[places.Count];
        for (int index = 0; index < order.Length; index++)
        {
            order[next[places[index].Row]++] = index;
        }

        int[] columns = Array.ConvertAll(order, index => places[index].Column);
        return new SparseTensor(name, shape, starts, columns, ParsedValues.Of(kind, order.Length, at => valueAt(order[at])));
    }

    /// <summary>The place of each value.</summary>
    public IEnumerable<(int Row, int Column)> Places() =>
        from row in Enumerable.Range(0, (int)Shape[0])
        from index in Enumerable.Range(Starts[row], Starts[row + 1] - Starts[row])
        select (row, Columns[index]);

    public override Tensor Transposed() =>
        Of(Name, SwapLast(Shape), [.. Places().Select(at => (at.Column, at.Row))], Values.Kind, at => Values[at]) with
        {
            Digits = Digits,
        };

    /// <remarks>Only a vector can change its shape, and that is no larger dense.</remarks>
    public override Tensor Reshaped(long[] shape) => shape.SequenceEqual(Shape) ? this : ToDense().Reshaped(shape);

    public override DenseTensor ToDense()
    {
        if (Entries > Array.MaxLength)
        {
            throw new BadInputException($"{Name}: a sparse matrix of {ShapeText} is too large to make dense. Use a .mtx file.");
        }

        ILookup<long, int> stored = Places().Index().ToLookup(at => (at.Item.Row * Shape[1]) + at.Item.Column, at => at.Index);
        var values = ParsedValues.Of(Values.Kind, (int)Entries, place => Sum(stored[place]));
        return DenseTensor.Contiguous(Name, Shape, values) with { Digits = Digits };
    }

    /// <summary>The same matrix with some entries replaced.</summary>
    public SparseTensor With(Dictionary<(int Row, int Column), EntryValue> entries)
    {
        IEnumerable<KeyValuePair<(int, int), EntryValue>> kept =
            from at in Places().Index()
            where !entries.ContainsKey(at.Item)
            select KeyValuePair.Create(at.Item, Values[at.Index]);
        KeyValuePair<(int, int), EntryValue>[] all = [.. kept, .. entries.Where(entry => entry.Value != 0)];
        return Of(Name, Shape, [.. all.Select(entry => entry.Key)], Values.Kind, at => all[at].Value) with { Digits = Digits };
    }

    private EntryValue Sum(IEnumerable<int> indices) => Values.Kind == NumberKind.Integer
        ? indices.Aggregate(BigInteger.Zero, (sum, index) => sum + (BigInteger)Values[index])
        : indices.Aggregate(Complex.Zero, (sum, index) => sum + (Complex)Values[index]);
}
