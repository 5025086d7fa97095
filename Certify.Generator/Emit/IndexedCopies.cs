using Certify.Analyzers.Usage.Binding;
using Certify.Generator.Model;

namespace Certify.Generator.Emit;

/// <summary>Writes the loops that copy a matrix type through its indexer, and that copy a repair back.</summary>
internal sealed class IndexedCopies(SourceWriter writer, Locals locals)
{
    private readonly List<(Container Container, string Function)> _functions = [];
    private readonly string _row = locals.New("i");
    private readonly string _column = locals.New("j");

    /// <summary>Declares a local that holds a copy of the matrix, and returns its name.</summary>
    public string Take(Matrix matrix, string holder, string name)
    {
        string? function = _functions.Find(known => known.Container == matrix.Container).Function;
        if (function is null)
        {
            _functions.Add((matrix.Container, function = locals.New("EntriesOf")));
        }

        string local = locals.New(name);
        writer.Line($"var {local} = {function}({holder});");
        return local;
    }

    // Entries that were right are not written, since a write can fill in a sparse matrix or notify an observer.
    public void WriteBack(Matrix matrix, string holder, string entries)
    {
        string entry = Entry(holder, matrix.Container), repaired = $"{entries}[{_row}, {_column}]";
        string comparer = $"global::System.Collections.Generic.EqualityComparer<{matrix.Container.Element.Type}>.Default";
        writer.Blocks(
            [.. Loops(entries), $"if (!{comparer}.Equals({entry}, {repaired}))"], () => writer.Line($"{entry} = {repaired};"));
    }

    public void WriteFunctions()
    {
        foreach (var (container, function) in _functions)
        {
            var (type, rows, columns, _) = container.Indexer!;
            writer.Line();
            writer.Block($"static {container.Element.Type}[,] {function}({type} matrix)", () =>
            {
                if (container.CanBeNull)
                {
                    writer.Block("if (matrix is null)", () => writer.Line("return null;"));
                }

                writer.Line($"var entries = new {container.Element.Type}[(int)matrix.{rows}, (int)matrix.{columns}];");
                writer.Blocks(Loops("entries"), () => writer.Line($"entries[{_row}, {_column}] = {Entry("matrix", container)};"));
                writer.Line("return entries;");
            });
        }
    }

    private string[] Loops(string entries) =>
    [
        $"for (int {_row} = 0; {_row} < {entries}.GetLength(0); {_row}++)",
        $"for (int {_column} = 0; {_column} < {entries}.GetLength(1); {_column}++)",
    ];

    private string Entry(string holder, Container container) =>
        container.Indexer!.IsColumnFirst ? $"{holder}[{_column}, {_row}]" : $"{holder}[{_row}, {_column}]";
}
