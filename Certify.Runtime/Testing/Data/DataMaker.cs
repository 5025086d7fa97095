using System.Numerics;
using Certify.Core;

namespace Certify.Testing;

/// <summary>Draws the data of a case, such that an honest kernel of these types can give its product.</summary>
/// <remarks>
/// The magnitudes of an entry's terms add up to no more than what both the sums and C hold exactly. So no partial sum is rounded
/// or overflows, in any order. Where k terms of ±1 would be too many, each row of A keeps only some of its entries.
/// </remarks>
internal sealed class DataMaker
{
    /// <summary>Even the narrowest format holds every integer up to this.</summary>
    private const int LargestSmall = 7;

    /// <summary>The bits of a <see cref="BigInteger"/> operand, and room for any sum of products.</summary>
    private const int UnlimitedOperandBits = 100;
    private const int UnlimitedSumBits = 320;

    /// <summary>A complex term is two real ones, and twice that again for a kernel with three multiplications.</summary>
    private const int ComplexGrowth = 4;

    /// <summary>Honest sums of Gaussian terms stay far from the cap while √k·u is below this.</summary>
    private const double MostDrift = 1.0 / 32;

    private readonly ElementType _a;
    private readonly ElementType _b;
    private readonly ElementType _c;
    private readonly KernelTestOptions _options;
    private readonly ValueRange _left;
    private readonly ValueRange _right;
    private readonly ValueRange _old;

    /// <summary>What the magnitudes of an entry's terms may add up to.</summary>
    private readonly BigInteger _room;
    private readonly double _mostGaussianTerms;

    public DataMaker(ElementType a, ElementType b, ElementType c, KernelTestOptions options)
    {
        (_a, _b, _c, _options) = (a, b, c, options);
        ValueRange result = Allowed(ValueRange.Of(c, UnlimitedSumBits));
        _left = Allowed(ValueRange.Of(a, UnlimitedOperandBits));
        _right = Allowed(ValueRange.Of(b, UnlimitedOperandBits));
        BigInteger exact = result.Largest;
        if (c.Format is not null)
        {
            NumberFormat sums = new KernelFormats(a.Format, b.Format, c.Format, options.Arithmetic).Sums;
            exact = BigInteger.Min(exact, BigInteger.One << sums.Precision);
            _mostGaussianTerms = Math.Pow(MostDrift / sums.UnitRoundoff, 2);
        }

        _old = result.Within(BigInteger.Clamp(exact / 4, 1, LargestSmall));
        bool cannotOverflow = options.Modulus is not null || options.Wrapping || c is BooleanElement;
        BigInteger room = (exact - (options.Accumulates ? _old.Magnitude : 0)) / (c.Parts == 2 ? ComplexGrowth : 1);
        _room = cannotOverflow ? BigInteger.One << UnlimitedSumBits : room;
    }

    /// <summary>About how many times slower than others its types are to multiply.</summary>
    public int Slowness => _c is { IsInteger: true, Width: null } ? 2 : 1;

    public bool Suits(KernelData kind) => kind switch
    {
        KernelData.Extremes => _c.Format is null,
        KernelData.Gaussian => _a.Format is not null || _b.Format is not null,
        _ => true,
    };

    public bool CanDraw(KernelCase shape) => shape.Data != KernelData.Gaussian || shape.Inner <= _mostGaussianTerms;

    /// <summary>Whether some terms of a case are zero, so that its sums stay exact.</summary>
    public bool HasGaps(KernelCase shape) =>
        shape.Data == KernelData.SmallIntegers && TermsOf(SmallMagnitude(shape)) < shape.Inner;

    public DrawnProduct Draw(KernelCase shape)
    {
        var random = new Random(SeedOf(shape));
        var (left, right, largestTerm) = ValuesOf(shape, random);
        Random? picker = shape.Data == KernelData.Counting ? null : random;
        var a = new Drawn(shape.Rows, shape.Inner, left, picker);
        var b = new Drawn(shape.Inner, shape.Columns, right, picker);
        int terms = largestTerm.IsZero ? shape.Inner : (int)BigInteger.Min(_room / largestTerm, shape.Inner);
        if (terms < shape.Inner)
        {
            a.KeepOnly(() => SomeTerms(shape.Inner, terms, random));
        }
        else if (_c is BooleanElement && _options.Modulus is null && shape is { Data: KernelData.SmallIntegers, Inner: > 2 })
        {
            // An or of many terms is true whichever of them are missing.
            a.KeepOnly(() => SomeTerms(shape.Inner, random.Next(1, 4), random));
        }

        KernelData kindOfOld = shape.Data == KernelData.Extremes ? KernelData.SmallIntegers : shape.Data;
        EntryValue[] old = Values(kindOfOld, _c, _old, random);
        return new DrawnProduct(a, b, _options.Accumulates ? new Drawn(shape.Rows, shape.Columns, old, picker) : null);
    }

    /// <remarks><see cref="HashCode"/> would differ from one process to the next.</remarks>
    private static int SeedOf(KernelCase shape) =>
        Enumerable.Range(0, 3).Aggregate(
            shape.Seed, (seed, dimension) => unchecked((seed * 1_000_003) + shape.SizeOf(dimension)));

    /// <summary>The last terms, the first, and others at random.</summary>
    private static IEnumerable<int> SomeTerms(int inner, int count, Random random)
    {
        for (int index = 0; index < count; index++)
        {
            yield return (index % 4) switch
            {
                1 => inner - 1 - (index / 4),
                2 => index / 4,
                _ => random.Next(inner),
            };
        }
    }

    private static EntryValue[] Values(KernelData kind, ElementType type, ValueRange range, Random random)
    {
        if (kind == KernelData.Gaussian && type.Format is not null)
        {
            return GaussianData.Values(type.Parts == 2, random);
        }

        // Where 1 is the only other value, zeros are needed to tell the entries apart.
        int largest = kind == KernelData.Ones ? 1 : (int)range.Largest;
        int least = kind is KernelData.Ones or KernelData.Counting ? 1 : (int)range.Least;
        bool needsZeros = (least, largest) == (0, 1);
        int[] integers = [.. Enumerable.Range(least, largest - least + 1).Where(value => value != 0 || needsZeros)];
        return type.Parts == 2 && kind != KernelData.Ones
            ? [.. from real in integers from imaginary in integers select (EntryValue)new Complex(real, imaginary)]
            : [.. integers.Select(value => (EntryValue)value)];
    }

    /// <summary>Residues are given as the least non-negative ones, and an unsigned C cannot hold a negative sum.</summary>
    private ValueRange Allowed(ValueRange range)
    {
        if (_options.Modulus is { } modulus)
        {
            return range.WithoutNegatives().Within(modulus - 1);
        }

        return _c.IsSigned || _options.Wrapping ? range : range.WithoutNegatives();
    }

    private (EntryValue[] Left, EntryValue[] Right, BigInteger LargestTerm) ValuesOf(KernelCase shape, Random random)
    {
        if (shape.Data == KernelData.Extremes)
        {
            return ExtremeData.Values(_left, _right, BigInteger.Max(_room / Math.Max(shape.Inner, 1), 1), shape.Seed, random);
        }

        int magnitude = shape.Data == KernelData.Ones ? 1 : SmallMagnitude(shape);
        EntryValue[] left = Values(shape.Data, _a, _left.Within(magnitude), random);
        EntryValue[] right = Values(shape.Data, _b, _right.Within(magnitude), random);

        // Gaussian sums are rounded anyway, so they keep all their terms.
        return (left, right, shape.Data == KernelData.Gaussian ? 0 : magnitude * magnitude);
    }

    /// <summary>As large as k terms allow. Entries that have no sign need at least two magnitudes.</summary>
    private int SmallMagnitude(KernelCase shape)
    {
        int least = _left.Least < 0 && _right.Least < 0 ? 1 : 2;
        double affordable = Math.Sqrt((double)(_room / Math.Max(shape.Inner, 1)));
        return (int)Math.Clamp(affordable, _room < least * least ? 1 : least, LargestSmall);
    }

    private BigInteger TermsOf(int magnitude) => _room / (magnitude * magnitude);
}
