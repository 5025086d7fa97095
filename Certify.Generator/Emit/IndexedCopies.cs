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
        string local = locals.New(name);
        writer.Line($"var {local} = {CopyOf(matrix, holder)};");
        return local;
    }

    public string CopyOf(Matrix matrix, string holder)
    {
        string? function = _functions.Find(known => known.Container == matrix.Container).Function;
        if (function is null)
        {
            function = locals.New("EntriesOf");
            _functions.Add((matrix.Container, function));
        }

        return $"{function}({holder})";
    }

    // Entries that were right are not written, since a write can fill in a sparse matrix or notify an observer.
    public void WriteBack(Matrix matrix, string holder, string entries)
    {
        Indexer indexer = matrix.Container.Indexer!;
        string repaired = $"{entries}[{_row}, {_column}]";
        string comparer = $"global::System.Collections.Generic.EqualityComparer<{matrix.Container.Element.Type}>.Default";
        writer.Blocks(
            [.. Loops(entries), $"if (!{comparer}.Equals({At(indexer.Entry, holder)}, {repaired}))"],
            () => writer.Line($"{At(indexer.Store!, holder).Replace("{3}", repaired)};"));
    }

    public void WriteFunctions()
    {
        foreach (var (container, function) in _functions)
        {
            string rank = container.Kind switch { ContainerKind.Span => "[]", ContainerKind.Jagged => "[][]", _ => "[,]" };
            writer.Line();
            writer.Block($"static {container.Element.Type}{rank} {function}({container.Indexer!.Type} matrix)", () =>
            {
                if (container.CanBeNull)
                {
                    writer.Block("if (matrix is null)", () => writer.Line("return null;"));
                }

                WriteCopy(container, container.Indexer);
            });
        }
    }

    private void WriteCopy(Container container, Indexer indexer)
    {
        const string ConvertAll = "global::System.Array.ConvertAll";
        string convert = $"entry => {indexer.Conversion.Replace("{0}", "entry")}";
        if (container.Kind == ContainerKind.Jagged)
        {
            writer.Line($"return {ConvertAll}(matrix, row => row is null ? null : {ConvertAll}(row, {convert}));");
        }
        else if (container.Kind == ContainerKind.Span)
        {
            string array = container.CanBeNull ? "matrix" : $"{At(indexer.Entry, "matrix")}.ToArray()";
            writer.Line($"return {ConvertAll}({array}, {convert});");
        }
        else
        {
            string entry = indexer.Conversion.Replace("{0}", At(indexer.Entry, "matrix"));
            writer.Line(
                $"var entries = new {container.Element.Type}[(int)matrix.{indexer.Rows}, (int)matrix.{indexer.Columns}];");
            writer.Blocks(Loops("entries"), () => writer.Line($"entries[{_row}, {_column}] = {entry};"));
            writer.Line("return entries;");
        }
    }

    private string[] Loops(string entries) =>
    [
        $"for (int {_row} = 0; {_row} < {entries}.GetLength(0); {_row}++)",
        $"for (int {_column} = 0; {_column} < {entries}.GetLength(1); {_column}++)",
    ];

    private string At(string pattern, string holder) =>
        pattern.Replace("{0}", holder).Replace("{1}", _row).Replace("{2}", _column);
}
