using System.Runtime.InteropServices;

namespace Certify.Benchmarks.Peers;

/// <summary>A product in FLINT, if it is installed: over the integers, or modulo a word.</summary>
internal sealed unsafe class Flint
{
    /// <summary>More than any FLINT matrix structure takes. Each starts with the pointer to its entries.</summary>
    private const int StructureBytes = 128;

    private static readonly nint Library = Native.Load("flint");

    private readonly string _kind;
    private readonly nint[] _matrices;

    public Flint(int[,] a, int[,] b, long? modulus)
    {
        ((delegate* unmanaged<int, void>)NativeLibrary.GetExport(Library, "flint_set_num_threads"))(Environment.ProcessorCount);
        _kind = modulus is null ? "fmpz" : "nmod";
        _matrices = [New(a), New(b), New(new int[a.GetLength(0), b.GetLength(1)])];

        nint New(int[,] entries)
        {
            nint matrix = (nint)NativeMemory.AllocZeroed(StructureBytes);
            ((delegate* unmanaged<nint, long, long, long, void>)Export("init"))(
                matrix, entries.GetLength(0), entries.GetLength(1), modulus ?? 0);

            // An integer below 2^62 is stored as itself.
            long* target = *(long**)matrix;
            foreach (int entry in entries)
            {
                *target++ = entry;
            }

            return matrix;
        }
    }

    public static bool IsAvailable => Library != 0;

    public static string Description =>
        IsAvailable
            ? $"FLINT {Marshal.PtrToStringUTF8(NativeLibrary.GetExport(Library, "flint_version"))}"
            : "FLINT is not installed";

    public void Multiply() =>
        ((delegate* unmanaged<nint, nint, nint, void>)Export("mul"))(_matrices[2], _matrices[0], _matrices[1]);

    ~Flint()
    {
        foreach (nint matrix in _matrices)
        {
            ((delegate* unmanaged<nint, void>)Export("clear"))(matrix);
            NativeMemory.Free((void*)matrix);
        }
    }

    private nint Export(string operation) => NativeLibrary.GetExport(Library, $"{_kind}_mat_{operation}");
}
