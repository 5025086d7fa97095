using System.Numerics;
using Certify.Testing;

namespace Certify.Tests.Testing;

public enum BlockedBug
{
    None,
    DropsLastRowTile,
    DropsLastPanel,
    DropsColumnsAfterLastVector,
    ReturnsEarlyWithoutTerms,
    ForgetsToClear,
    ClearsByMultiplying,
    ClearsInEveryPanel,
    OverlapsLastVector,
    StoresWholeLastVector,
    LoadsWholeLastVector,
    TakesWidthForStride,
    SwapsStrides,
    LosesOneLane,
    SplitsRowsUnevenly,
    CountsRowsIn16Bits,
    LaunchesTooFewRows,
    IndexesTermsIn16Bits,
    PacksIntoSharedBuffer,
    KeepsPackedPanel,
    NegatesOperandInPlace,
    TakesPanelOffsetTwice,
}

/// <summary>A parallel, vectorized product over packed panels of B, as people write them, with one bug or none.</summary>
internal sealed class BlockedKernel(BlockedBug bug)
{
    private const int RowTile = 32;
    private const int Panel = 256;

    /// <summary>Eight lanes on every processor, so that the least failing shapes are the same everywhere.</summary>
    private const int Lanes = 8;

    private float[] _packed = [];
    private int _calls;

    public void Multiply(KernelCall<float, float, float> call)
    {
        _calls++;
        if (bug == BlockedBug.ReturnsEarlyWithoutTerms && call.Inner == 0)
        {
            return;
        }

        int panels = bug == BlockedBug.DropsLastPanel && call.Inner > Panel
            ? call.Inner / Panel
            : (call.Inner + Panel - 1) / Panel;
        Clear(call);
        for (int panel = 0; panel < panels; panel++)
        {
            int first = panel * Panel, terms = Math.Min(Panel, call.Inner - first);
            if (bug == BlockedBug.ClearsInEveryPanel)
            {
                Clear(call);
            }

            Pack(call, bug == BlockedBug.IndexesTermsIn16Bits ? (ushort)first : first, terms);
            ForTiles(call.Rows, (top, bottom) => AddTile(call, top, bottom, first, terms));
        }

        if (bug == BlockedBug.NegatesOperandInPlace && call is { Rows: > 0, Inner: > 0 })
        {
            call.A[0] = -call.A[0];
        }
    }

    private void Clear(KernelCall<float, float, float> call)
    {
        for (int i = 0; i < call.Rows && bug != BlockedBug.ForgetsToClear; i++)
        {
            foreach (ref float entry in call.C.AsSpan(i * call.StrideC, call.Columns))
            {
                entry = bug == BlockedBug.ClearsByMultiplying ? entry * 0 : 0;
            }
        }
    }

    private void Pack(KernelCall<float, float, float> call, int first, int terms)
    {
        int size = (terms * call.Columns) + Lanes;
        if (bug == BlockedBug.KeepsPackedPanel && _packed.Length == size)
        {
            return;
        }

        _packed = new float[size];
        int stride = bug switch
        {
            BlockedBug.TakesWidthForStride => call.Columns,
            BlockedBug.SwapsStrides => call.StrideC,
            _ => call.StrideB,
        };
        for (int l = 0; l < terms; l++)
        {
            call.B.AsSpan((first + l) * stride, call.Columns).CopyTo(_packed.AsSpan(l * call.Columns));
        }
    }

    private void ForTiles(int rows, Action<int, int> tile)
    {
        const int Workers = 4;
        rows = bug switch
        {
            BlockedBug.CountsRowsIn16Bits => (ushort)rows,
            BlockedBug.LaunchesTooFewRows => Math.Min(rows, 1 << 19),
            BlockedBug.DropsLastRowTile when rows > RowTile => rows / RowTile * RowTile,
            _ => rows,
        };
        if (rows < 2 * RowTile)
        {
            tile(0, rows);
            return;
        }

        int share = bug == BlockedBug.SplitsRowsUnevenly ? rows / Workers : (rows + Workers - 1) / Workers;
        Parallel.For(0, Workers, worker => tile(worker * share, Math.Min(rows, (worker + 1) * share)));
    }

    private void AddTile(KernelCall<float, float, float> call, int top, int bottom, int first, int terms)
    {
        float[] factors = new float[terms + Lanes];
        for (int i = top; i < bottom; i++)
        {
            int start = (i * call.StrideA) + (bug == BlockedBug.TakesPanelOffsetTwice ? 2 * first : first);
            call.A.AsSpan(start, terms).CopyTo(factors);
            if (bug == BlockedBug.LoadsWholeLastVector && terms % Lanes != 0 && start + terms < call.A.Length)
            {
                // The lane after the last is multiplied by zero, and not masked.
                factors[terms - 1] += 0 * call.A[start + terms];
            }

            if (bug == BlockedBug.PacksIntoSharedBuffer && top > 0 && _calls % 2 == 0)
            {
                // The race is acted out, to be the same on every machine: in every second call, the first worker packs its
                // row over this one's.
                call.A.AsSpan(first, terms).CopyTo(factors);
            }

            for (int l = 0; l < terms; l++)
            {
                AddRow(factors[l], _packed.AsSpan(l * call.Columns), call.C.AsSpan(i * call.StrideC), call.Columns);
            }
        }
    }

    private void AddRow(float factor, ReadOnlySpan<float> row, Span<float> sums, int columns)
    {
        int j = 0;
        for (; j + Lanes <= columns || (bug == BlockedBug.StoresWholeLastVector && j < columns); j += Lanes)
        {
            AddVector(factor, row[j..], sums[j..]);
        }

        if (bug == BlockedBug.OverlapsLastVector && j > 0 && j < columns)
        {
            AddVector(factor, row[(columns - Lanes)..], sums[(columns - Lanes)..]);
            return;
        }

        for (; j < columns && !(bug == BlockedBug.DropsColumnsAfterLastVector && columns > Lanes); j++)
        {
            sums[j] += factor * row[j];
        }
    }

    private void AddVector(float factor, ReadOnlySpan<float> row, Span<float> sums)
    {
        Vector4 mask = bug == BlockedBug.LosesOneLane ? new(1, 1, 1, 0) : Vector4.One;
        (new Vector4(sums) + (factor * new Vector4(row))).CopyTo(sums);
        (new Vector4(sums[4..]) + (factor * mask * new Vector4(row[4..]))).CopyTo(sums[4..]);
    }
}
