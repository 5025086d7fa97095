using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>The part of an element type that follows from its conversions to and from <see cref="EntryValue"/>.</summary>
internal abstract class StoredElement<T> : StoredElement
{
    public override string Name => typeof(T).Name;

    public override int Size => Unsafe.SizeOf<T>();

    public override EntryValue Read(in Matrix source, int row, int column) => ToValue(source.Storage.Entry<T>(row, column));

    public override bool Holds(EntryValue value) => TryConvert(value, out _);

    public override PendingWrites NewPendingWrites() => new Writes(this);

    public override Array NewArray(int length, bool isPinned) => GC.AllocateUninitializedArray<T>(length, isPinned);

    public override void CopyLines(in Matrix source, Array target, int index, Execution execution)
    {
        foreach (Block block in source.PiecesOfStored())
        {
            execution.ThrowIfCancelled();
            Storage piece = source.Slice(block).Storage;
            for (int line = 0; line < piece.Layout.Lines; line++, index += piece.Layout.LineLength)
            {
                piece.CopyLine(line, ((T[])target).AsSpan(index));
            }
        }
    }

    public override Array Gather(in Matrix source, ReadOnlySpan<int> positions, Execution execution)
    {
        ReadOnlySpan<T> line = source.Storage.Line<T>(0);
        T[] entries = GC.AllocateUninitializedArray<T>(positions.Length, pinned: true);
        for (int i = 0; i < entries.Length; i++)
        {
            execution.ThrowIfCancelled();
            entries[i] = line[positions[i]];
        }

        return entries;
    }

    public override void WriteCanonical(in Matrix source, int size, Span<byte> target)
    {
        var (lineStep, step) = source.Layout.IsColumnMajor ? (size, source.Columns * size) : (source.Columns * size, size);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            int at = line * lineStep;
            foreach (T entry in source.Storage.Line<T>(line))
            {
                WriteCanonical(entry, target.Slice(at, size));
                at += step;
            }
        }
    }

    public override void WriteCanonical(EntryValue value, Span<byte> target)
    {
        if (TryConvert(value, out T entry))
        {
            WriteCanonical(entry, target);
        }
        else
        {
            target.Fill(byte.MaxValue);
        }
    }

    protected abstract void WriteCanonical(T entry, Span<byte> target);

    protected abstract EntryValue ToValue(T entry);

    protected abstract bool TryConvert(EntryValue value, out T entry);

    private sealed class Writes(StoredElement<T> element) : PendingWrites
    {
        private readonly List<(int Row, int Column, T Entry)> _writes = [];

        public override bool TryAdd(int row, int column, EntryValue value)
        {
            if (!element.TryConvert(value, out T entry))
            {
                return false;
            }

            _writes.Add((row, column, entry));
            return true;
        }

        public override IEnumerable<(int Row, int Column, EntryValue Value)> Entries() =>
            _writes.Select(write => (write.Row, write.Column, element.ToValue(write.Entry)));

        public override void Commit(in Matrix target)
        {
            foreach (var (row, column, entry) in _writes)
            {
                target.Storage.Entry<T>(row, column) = entry;
            }
        }
    }
}
