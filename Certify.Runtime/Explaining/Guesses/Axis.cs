using Certify.Core;

namespace Certify.Explaining;

/// <summary>The rows of C or its columns, so that a guess about lines is written once.</summary>
internal readonly record struct Axis(bool IsRows)
{
    public static Axis[] Both { get; } = [new(IsRows: true), new(IsRows: false)];

    public string Noun => IsRows ? "row" : "column";

    public int LineOf(Spot spot) => IsRows ? spot.Row : spot.Column;

    /// <summary>Where a spot lies in its line.</summary>
    public int PositionOf(Spot spot) => IsRows ? spot.Column : spot.Row;

    public Spot? At(Spots spots, int line, int position) => IsRows ? spots.At(line, position) : spots.At(position, line);

    /// <summary>The product whose rows are these lines.</summary>
    public Product Turn(in Product product) => IsRows ? product : product.Transpose();
}
