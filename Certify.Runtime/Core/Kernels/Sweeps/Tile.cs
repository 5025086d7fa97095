namespace Certify.Core;

/// <summary>A piece of a matrix as doubles, small enough for the first-level cache.</summary>
/// <param name="Entries">The entries, with zeros where the tile reaches beyond the matrix.</param>
/// <param name="Rows">The height.</param>
/// <param name="Columns">The width, a multiple of <see cref="Sizes.Lanes"/>.</param>
internal readonly record struct Tile(Panel Entries, int Rows, int Columns);
