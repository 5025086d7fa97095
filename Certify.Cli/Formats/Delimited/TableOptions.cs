namespace Certify.Cli;

/// <summary>What the user has said of the tables of text. Whatever is null is inferred from each file.</summary>
/// <param name="Separator">Between the cells of a row. A space stands for any white space.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="HasHeader">Whether the first row names the columns.</param>
/// <param name="HasLabels">Whether the first column names the rows.</param>
internal sealed record TableOptions(
    char? Separator = null, char? DecimalMark = null, bool? HasHeader = null, bool? HasLabels = null);
