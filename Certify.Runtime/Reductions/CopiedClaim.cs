using System.Numerics;
using Certify.Checking;
using Certify.Core;
using Certify.Views;

namespace Certify.Reductions;

/// <summary>A copy of the claim C = AB, which neither the caller nor a replaced verifier can change.</summary>
internal sealed record CopiedClaim<T>(T[,] A, T[,] B, T[,] C)
{
    public int Rows => A.GetLength(0);

    public int Inner => A.GetLength(1);

    public int Columns => B.GetLength(1);
}

/// <summary>Validates the matrices of a call and copies them.</summary>
internal static class CopiedClaim
{
    public static CopiedClaim<bool> OfBooleans(MatrixView a, MatrixView b, MatrixView c) =>
        Copy(Booleans(a, nameof(a)), Booleans(b, nameof(b)), Booleans(c, nameof(c)), entry => !entry.IsZero);

    public static CopiedClaim<BigInteger> OfIntegers(MatrixView a, MatrixView b, MatrixView c) =>
        Copy(Integers(a, nameof(a)), Integers(b, nameof(b)), Integers(c, nameof(c)), entry => entry);

    /// <summary>Reads them as bytes, so that every byte but 0 is true.</summary>
    private static Operand Booleans(MatrixView view, string name)
    {
        Storage storage = view.Resolve(name, out Type type);
        return type == typeof(bool)
            ? new Operand(storage, typeof(byte), name)
            : throw WrongType(name, type, "bool");
    }

    private static Operand Integers(MatrixView view, string name)
    {
        Storage storage = view.Resolve(name, out Type type);
        return Processor.Active.ElementOf(type, storage.Format) is { IsInteger: true }
            ? new Operand(storage, type, name)
            : throw WrongType(name, type, "integers");
    }

    private static CopiedClaim<T> Copy<T>(Operand a, Operand b, Operand c, Func<BigInteger, T> convert)
    {
        Shapes.Fit(ref a, ref b, ref c);
        return new CopiedClaim<T>(Copy(a, convert), Copy(b, convert), Copy(c, convert));
    }

    private static unsafe T[,] Copy<T>(Operand operand, Func<BigInteger, T> convert)
    {
        fixed (byte* origin = operand)
        fixed (int* starts = operand.Storage.Sparse.Starts, indices = operand.Storage.Sparse.Indices)
        {
            Matrix matrix = operand.Storage.Batch.Count == 1
                ? operand.PinnedAt(origin, starts, indices, default).First
                : throw new ArgumentException(
                    $"{operand.Name} is {operand.Storage.Shape}, and a reduction takes no batch.", operand.Name);
            var copy = new T[matrix.Rows, matrix.Columns];
            for (int i = 0; i < matrix.Rows; i++)
            {
                for (int j = 0; j < matrix.Columns; j++)
                {
                    copy[i, j] = convert((BigInteger)matrix[i, j]);
                }
            }

            return copy;
        }
    }

    private static ArgumentException WrongType(string name, Type type, string expected) =>
        new($"The entries of {name} are of type {type.Name}, but this reduction is for matrices of {expected}.", name);
}
