using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// The loop that reads a user's matrix: vectors along whole rows, and single entries at their ends and down columns.
/// </summary>
internal static unsafe class Packing
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Pack<T, TSimd, TWide, TSingle>(in Matrix source, TWide wide, TSingle single, Panel target)
        where TSimd : struct, ISimd<TSimd>
        where TWide : struct, IConversion<T, TSimd>
        where TSingle : struct, IConversion<T, Scalar>
    {
        int length = source.Layout.LineLength;
        int whole = source.Layout.IsColumnMajor ? 0 : length & -TSimd.Count;
        return (whole == 0 || PackVectors<T, TSimd, TWide>(source, wide, whole, target))
            && (whole == length || PackSingles<T, TSingle>(source, single, whole, target));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool PackVectors<T, TSimd, TConversion>(in Matrix source, in TConversion prototype, nint length, Panel target)
        where TSimd : struct, ISimd<TSimd>
        where TConversion : struct, IConversion<T, TSimd>
    {
        TConversion conversion = prototype;
        Storage storage = source.Storage;
        nint lanes = TSimd.Count;
        nint ahead = Lookahead.ToLaterLine<T>(storage);
        double* output = target.Start;
        for (int line = 0; line < storage.Layout.Lines; line++, output += target.Stride)
        {
            ref T entries = ref MemoryMarshal.GetReference(storage.Line<T>(line));
            nint j = 0;
            for (; j + (2 * lanes) <= length; j += 2 * lanes)
            {
                Lookahead.Fetch(ref Unsafe.Add(ref entries, j + ahead));
                conversion.Convert(ref Unsafe.Add(ref entries, j)).Store(output + j);
                conversion.Convert(ref Unsafe.Add(ref entries, j + lanes)).Store(output + j + lanes);
            }

            if (j < length)
            {
                Lookahead.Fetch(ref Unsafe.Add(ref entries, j + ahead));
                conversion.Convert(ref Unsafe.Add(ref entries, j)).Store(output + j);
            }
        }

        return conversion.AllFit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool PackSingles<T, TConversion>(in Matrix source, in TConversion prototype, int from, Panel target)
        where TConversion : struct, IConversion<T, Scalar>
    {
        TConversion conversion = prototype;
        Storage storage = source.Storage;
        var (lineStep, step) = storage.Layout.IsColumnMajor ? (1, target.Stride) : (target.Stride, (nint)1);
        nint ahead = Lookahead.ToLaterLine<T>(storage);
        for (int line = 0; line < storage.Layout.Lines; line++)
        {
            Span<T> entries = storage.Line<T>(line)[from..];
            Lookahead.Fetch(ref Unsafe.Add(ref MemoryMarshal.GetReference(entries), ahead));
            double* output = target.Start + (line * lineStep) + (from * step);
            foreach (ref T entry in entries)
            {
                conversion.Convert(ref entry).Store(output);
                output += step;
            }
        }

        return conversion.AllFit;
    }
}
