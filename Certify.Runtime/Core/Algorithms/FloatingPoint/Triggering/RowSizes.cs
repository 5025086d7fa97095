namespace Certify.Core;

/// <summary>The norms of one row, with each column divided by its scale. None of them depends on the weights.</summary>
/// <param name="Terms">P: of all its terms, the addends included.</param>
/// <param name="ProductTerms">The same without the addends.</param>
/// <param name="Claimed">N: of its entries in C.</param>
/// <param name="Addends">How many addends there are.</param>
internal readonly record struct RowSizes(double Terms, double ProductTerms, double Claimed, int Addends)
{
    public double Scale => Math.Sqrt((Terms * Terms) + (Claimed * Claimed));

    /// <summary>The scale of AB alone. Of C, it counts only what the addends cannot account for.</summary>
    public double ProductScale
    {
        get
        {
            double ofAddends = Math.Sqrt(Addends * Math.Max(0, (Terms * Terms) - (ProductTerms * ProductTerms)));
            double rest = Math.Max(0, Claimed - ofAddends);
            return Math.Sqrt((ProductTerms * ProductTerms) + (rest * rest));
        }
    }
}
