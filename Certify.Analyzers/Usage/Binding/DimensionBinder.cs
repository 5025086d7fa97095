namespace Certify.Analyzers.Usage.Binding;

/// <summary>
/// Finds the dimensions and strides: from the attribute, or else from parameter names that can mean only one thing.
/// </summary>
internal sealed class DimensionBinder(BindingContext context, Scope scope, Matrices matrices, Value?[] taken)
{
    private static readonly string[] s_arguments = ["Rows", "Inner", "Columns"];
    private static readonly string[] s_rows = ["rows", "height"];
    private static readonly string[] s_columns = ["columns", "cols", "width"];
    private static readonly string[] s_inner = ["inner", "innerdim", "innerdimension", "depth", "shared", "common"];
    private static readonly string[] s_order = ["n", "size", "dim", "dimension", "order"];

    private readonly List<Value> _integers =
    [
        .. scope.Integers.Except(matrices.All.SelectMany(matrix => matrix.Settings))
            .Where(integer => !taken.Contains(integer) && matrices.All.All(matrix => matrix.Source.Name != integer.Name)),
    ];

    public Dimensions? Bind()
    {
        Value?[] named = [.. s_arguments.Select(scope.NamedInteger)];
        Value? batches = scope.NamedInteger("Batches");
        _integers.RemoveAll(integer => integer == batches);
        if (context.HasErrors)
        {
            return null;
        }

        Value?[] strides = [StrideOf(matrices.Left, "a"), StrideOf(matrices.Right, "b"), StrideOf(matrices.Result, "c")];
        _integers.RemoveAll(strides.Contains);

        // Once the attribute departs from a convention, the convention says nothing about the other dimensions.
        Value?[] usual = UsualNames();
        bool departs = named.Where((value, i) => value is not null && value != usual[i]).Any();
        Value?[] found = departs ? named : usual;

        bool isLeftFlat = matrices.Left.Container.IsFlat;
        bool isRightFlat = matrices.Right.Container.IsFlat;
        bool[] needed = [isLeftFlat, isLeftFlat && isRightFlat, isRightFlat];
        string[] missing = [.. s_arguments.Where((_, i) => needed[i] && found[i] is null)];
        if (missing.Length > 0)
        {
            context.Report(
                UsageRules.UnknownDimensions,
                null,
                BindingContext.Setting(Suggestions(missing, found)),
                string.Join(", ", missing));
            return null;
        }

        return new Dimensions(found[0], found[1], found[2], strides[0], strides[1], strides[2]) { Batches = batches };
    }

    private Value?[] UsualNames()
    {
        Value?[][] conventions =
        [
            [Find("m"), Find("k"), Find("n")],
            [Find(s_rows), Find(s_inner), Find(s_columns)],
        ];
        if (Array.Find(conventions, convention => !convention.Contains(null)) is { } complete)
        {
            return complete;
        }

        // Beside arrays that know their shape, a lone n or size could as well be a tile size.
        if (_integers is [var only] && matrices.Left.Container.IsFlat && matrices.Right.Container.IsFlat
            && Find(s_order) is not null)
        {
            return [only, only, only];
        }

        // The "rows of B" could be those of B or of the transpose that is passed.
        string[] left = IsTransposed("Left") ? [] : ["a", "left", matrices.Left.Source.Name.PlainName()];
        string[] right = IsTransposed("Right") ? [] : ["b", "right", matrices.Right.Source.Name.PlainName()];
        return
        [
            Find(Joined(left, s_rows)),
            Find([.. Joined(left, s_columns), .. Joined(right, s_rows)]),
            Find(Joined(right, s_columns)),
        ];
    }

    private bool IsTransposed(string role) =>
        context.Annotation.Flag($"Transpose{role}") || context.Annotation.Has($"Transpose{role}From");

    private Value? StrideOf(Matrix matrix, string letter) => matrix.Container.IsFlat
        ? Find([$"ld{letter}", .. Joined([letter, matrix.Source.Name.PlainName()], ["stride"])])
        : null;

    private IEnumerable<string> Suggestions(string[] missing, Value?[] found)
    {
        string[] free = [.. _integers.Where(integer => !found.Contains(integer)).Select(Scope.Spell)];
        string[][] choices = (missing.Length, free) switch
        {
            (1, []) => [["\"1\""]],
            (1, _) => [.. free.Select(name => new[] { name })],
            (3, [var first, var second, var third, ..]) => [[first, second, third], [first, third, second]],
            (3, [var first, ..]) => [[first, first, first]],
            (2, [var first, var second, ..]) => [[first, second]],
            _ => [],
        };
        return choices.Select(names => string.Join(", ", missing.Zip(names, (argument, name) => $"{argument} = {name}")));
    }

    private static string[] Joined(string[] owners, string[] nouns) =>
        [.. owners.SelectMany(owner => nouns.SelectMany(noun => new[] { owner + noun, noun + owner, $"num{noun}{owner}" }))];

    private Value? Find(params string[] names) => _integers.Find(integer => names.Contains(integer.Name.PlainName()));
}
