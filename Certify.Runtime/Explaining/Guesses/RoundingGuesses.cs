using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// The kernel rounds more than was allowed. Each guess computes the wrong entries that way: that they lie within a wider envelope
/// would be true of many a fault of logic too.
/// </summary>
internal sealed class RoundingGuesses(CauseSearch search, Envelope envelope)
{
    private const string Stall = "Sums stall";

    /// <summary>For the choice among the formats.</summary>
    private const int FormatBits = 2;

    /// <summary>Where a check is a recomputation, only this many rows are checked.</summary>
    private const int RecomputedRows = 16;

    private static readonly NumberFormat[] NarrowestLast =
        [NumberFormat.Single, NumberFormat.TF32, NumberFormat.Half, NumberFormat.BFloat16, NumberFormat.E4M3, NumberFormat.E5M2];

    private readonly KernelFormats _formats = envelope.Formats;
    private readonly List<Spot> _wrong = search.Sample.Wrong;
    private readonly TermReader _storedTerms = new(search.Failed.Stored, search.Failed.Execution);
    private readonly bool _hasFactors = search.Failed.Steps.Any(step => step.Kind == StepKind.Times);

    public static IEnumerable<Guess> Of(CauseSearch search) => search.Numbers switch
    {
        { Envelope: { } envelope } =>
            new RoundingGuesses(search, envelope).All().Select(guess => guess with { IsRounding = true }),
        { Kind: ArithmeticKind.Exact } =>
            [.. OfIntegers("double", NumberFormat.Double), .. OfIntegers("float", NumberFormat.Single)],
        _ => [],
    };

    private static IEnumerable<Guess> OfIntegers(string name, NumberFormat format)
    {
        string finding =
            $"the wrong entries tested have only the {format.Precision} significant bits of a {name}, " +
            "and are off by what rounding to one loses";
        var guess = new Guess("Low precision", finding, spot => SummedIn(format, spot))
        {
            Brief = name,
            Bits = FormatBits,
            Hint = "Sum in an integer type.",
            IsRounding = true,
        };

        // Constant data loses more than is typical, but only in a plain loop.
        var loop = new ImaginedKernel(format) { IsFused = false };
        return [guess, guess with { Predict = InLoop }];

        Prediction? InLoop(Spot spot)
        {
            if (spot.Terms is not { } terms || !IsHeld(spot.Actual, format))
            {
                return new(spot.Expected);
            }

            double lossPerTerm = format.UnitRoundoff * terms.Magnitude;
            bool canExplain = lossPerTerm >= 1 && spot.Error.Size <= terms.Count * lossPerTerm;
            double sum = canExplain ? loop.Sum(terms, (Complex)spot.Addend).Real : double.NaN;
            return new(double.IsFinite(sum) ? new BigInteger(sum) : spot.Expected);
        }
    }

    /// <summary>
    /// Sums in float or double cannot be replayed, since every library has its own order. But they leave numbers of that format,
    /// and err very little. Only the bits that such a number lacks are evidence.
    /// </summary>
    private static Prediction? SummedIn(NumberFormat format, Spot spot)
    {
        double size = double.Hypot(spot.Expected.Size, spot.Terms?.Norm ?? spot.Expected.Size);
        double typical = (2 * Math.Sqrt(spot.Terms?.Count ?? 1)) + 3;
        double most = typical * format.UnitRoundoff * size;
        if (!IsHeld(spot.Actual, format) || !(spot.Error.Size <= most))
        {
            return new(spot.Expected);
        }

        double lackingBits = LastPlace(spot.Actual, format) - Math.Min(spot.Grain, spot.Expected.Grain);
        return new(spot.Actual, MostEvidence: Math.Max(0, lackingBits));
    }

    private static double LastPlace(EntryValue value, NumberFormat format) => Math.Floor(value.Log2) - format.Precision + 1;

    private static bool IsHeld(EntryValue value, NumberFormat format) => value.IsFloatingPoint
        ? Round((Complex)value, format) == (Complex)value
        : value.Grain >= BigInteger.Abs((BigInteger)value).GetBitLength() - format.Precision;

    private static Complex Round(Complex value, NumberFormat format) =>
        new(format.Round(value.Real), format.Round(value.Imaginary));

    private IEnumerable<Guess> All() =>
        BeyondCap().Concat(NarrowestLast.SelectMany(NarrowResults)).Concat(NarrowestLast.SelectMany(NarrowOperands));

    /// <summary>The kernel works in the formats that were stated, and loses more than a quarter of an entry in them.</summary>
    private IEnumerable<Guess> BeyondCap()
    {
        const string Lost = "lost more than a quarter of their size, so they are not the product.";
        string stall = $"the wrong entries tested are what summing {search.Product.Inner} terms in {_formats.Sums} gives";
        foreach (ImaginedKernel kernel in envelope.CanReachCap ? ImaginedKernel.Loops(_formats.Sums) : [])
        {
            yield return Replayed(Stall, stall, kernel) with
            {
                Brief = $"in {_formats.Sums}",
                Hint = $"Rounding has {Lost} Sum in a wider format.",
            };
        }

        var (left, right) = (envelope.Underflow.Left, envelope.Underflow.Right);
        double flushed = Math.Max(Math.Max(left.Narrow, left.Coarse), Math.Max(right.Narrow, right.Coarse));
        double half = NumberFormat.Half.SmallestNormal;
        NumberFormat operands = _formats.Operands ?? _formats.Products;
        ImaginedKernel[] underflowing =
        [
            new(NumberFormat.Double) { FlushedOperands = half },
            new(NumberFormat.Double) { Left = operands, Right = operands },
            new(_formats.Sums) { IsFused = false, FlushedOperands = half, FlushedResults = half },
        ];
        string underflow = $"the wrong entries tested are what results when numbers below 2^{Math.ILogB(flushed)} " +
            "lose their bits or are flushed to zero";
        foreach (ImaginedKernel kernel in flushed > 0 ? underflowing : [])
        {
            yield return Replayed("Underflow", underflow, kernel) with
            {
                Hint = $"That has {Lost} Scale the operands up, or use a format of wider range.",
            };
        }
    }

    /// <summary>The sums, or only the result, are in a format that was not stated.</summary>
    private IEnumerable<Guess> NarrowResults(NumberFormat format)
    {
        bool showsInC = !_hasFactors && search.Product.Addends.Length == 0;
        bool isHeld = _wrong.TrueForAll(spot => IsHeld(spot.Actual, format));
        bool canSum = CertifyOptions.CanSumIn(format.Name);
        if (format.Holds(_formats.Sums) || (!isHeld && (showsInC || !canSum)))
        {
            yield break;
        }

        string finding = $"C is what sums in {format} give, which has {format.Precision} bits";
        var guess = new Guess("Low precision", finding, spot => SummedIn(format, spot))
        {
            Brief = $"sums in {format}",
            Bits = FormatBits,
            Advice = canSum ? search.Advice.Set($"SumFormat = FloatFormat.{format}") : null,
            Holds = canSum ? CheckWith(search.Failed.Options with { SumFormat = format.Name }) : null,
        };
        if (format == NumberFormat.Single)
        {
            yield return guess;
        }
        else if (isHeld && !format.Holds(_formats.Stored))
        {
            yield return guess with
            {
                Finding = $"C is the true result rounded to {format}, which has {format.Precision} bits",
                Brief = $"a result in {format}",
                Predict = spot => RoundedTo(format, spot),
            };
        }

        foreach (ImaginedKernel kernel in canSum ? ImaginedKernel.Loops(format) : [])
        {
            Guess stall = Replayed(Stall, $"the wrong entries tested are what summing in {format} gives", kernel) with
            {
                Brief = $"in {format}",
                Hint = $"Sum in {_formats.Sums}.",
            };
            bool hasStalled =
                _wrong.Exists(spot => spot.Error.Size > Envelope.Cap * double.Hypot(spot.Expected.Size, spot.Terms?.Norm ?? 0));
            Guess? lesser = format == NumberFormat.Single ? null : stall;
            yield return hasStalled ? stall : guess with { Predict = stall.Predict, Otherwise = lesser };
        }
    }

    /// <summary>Near a tie, the kernel's own rounding decides which way the result goes.</summary>
    private static Prediction? RoundedTo(NumberFormat format, Spot spot)
    {
        Complex nearest = Round((Complex)spot.Expected, format);
        bool isNearest =
            IsHeld(spot.Actual, format) && spot.Error.Size <= Complex.Abs(nearest - (Complex)spot.Expected) + (2 * spot.Noise);
        return new(isNearest ? spot.Actual : nearest, MostEvidence: Math.Max(0, spot.Error.Log2 - Math.Log2(spot.Noise / 8)));
    }

    private IEnumerable<Guess> NarrowOperands(NumberFormat format)
    {
        // A cut changes each factor by less than 2u, unless it underflows.
        bool canExplain = !format.HasWideRange
            || _wrong.TrueForAll(
                spot => spot.Terms is null || spot.Error.Size <= (5 * format.UnitRoundoff * spot.Terms.Magnitude) + spot.Noise);
        if ((format.Holds(_formats.Left) && format.Holds(_formats.Right)) || !canExplain)
        {
            return [];
        }

        var both = new ImaginedKernel(NumberFormat.Double) { Left = format, Right = format };
        IEnumerable<MidpointRounding> modes = format.HasWideRange ? Shortening.Modes : [MidpointRounding.ToEven];
        ImaginedKernel[] kernels =
        [
            .. modes.Select(mode => both with { OperandMode = mode }),
            both with { Left = NumberFormat.Double },
            both with { Right = NumberFormat.Double },
        ];
        string finding = $"C is the product of operands with the {format.Precision} bits of {format}";
        return kernels.Select(kernel => Replayed("Low precision", finding, kernel) with
        {
            Brief = $"operands in {format}",
            Bits = FormatBits,
            Advice = search.Advice.Set($"OperandFormat = FloatFormat.{format}"),
            Holds = CheckWith(search.Failed.Options with { OperandFormat = format.Name }),
        });
    }

    /// <summary>Under the tighter model, so that the advice accounts for all of C.</summary>
    private Func<Block, bool> CheckWith(CertifyOptions stated) => block =>
    {
        CertifyOptions typical = stated with { Rounding = RoundingModel.Typical };
        Product product = search.Product.Slice(block);
        bool isRecomputed = !new TriggerPlan(new Envelope(product, typical), product.Columns).IsOfUse;
        Block rows = block with { Rows = isRecomputed ? Math.Min(block.Rows, RecomputedRows) : block.Rows };
        return search.Failed.Holds(search.Product.Slice(rows), typical);
    };

    private Guess Replayed(string title, string finding, ImaginedKernel kernel) =>
        new(title, finding, spot => Replay(kernel, spot));

    private Prediction? Replay(ImaginedKernel kernel, Spot spot)
    {
        search.Failed.Execution.ThrowIfCancelled();
        if (!_hasFactors)
        {
            return spot.Terms is { } terms ? new(Round(kernel.Sum(terms, (Complex)spot.Addend), _formats.Stored)) : null;
        }

        // A kernel multiplies the stored operands, and applies the factors to the finished sum.
        var (left, right) = search.Failed.FactorsAt(spot);
        return _storedTerms.TermsAt(spot.Row, spot.Column) is { } stored
            ? new(spot.Expected + (left * right * (kernel.Sum(stored, 0) - (Complex)stored.Total)))
            : null;
    }
}
