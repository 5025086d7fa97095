using System.Numerics;

namespace Certify.Explaining;

/// <summary>Plain arithmetic on entries. Integers stay exact for as long as both numbers are.</summary>
internal static class EntryArithmetic
{
    extension(EntryValue value)
    {
        public bool IsFinite => !value.IsFloatingPoint || Complex.IsFinite((Complex)value);

        public double Size => Complex.Abs((Complex)value);

        public double Log2 =>
            value.IsFloatingPoint ? Math.Log2(value.Size) : BigInteger.Log(BigInteger.Abs((BigInteger)value), 2);

        /// <summary>The base-2 logarithm of the largest power of two of which it is a multiple; infinite for 0.</summary>
        public double Grain => value.IsFloatingPoint
            ? Math.Min(GrainOf(((Complex)value).Real), GrainOf(((Complex)value).Imaginary))
            : GrainOf((BigInteger)value);

        public static EntryValue operator +(EntryValue left, EntryValue right) =>
            AreIntegers(left, right) ? (BigInteger)left + (BigInteger)right : (Complex)left + (Complex)right;

        public static EntryValue operator -(EntryValue left, EntryValue right) =>
            AreIntegers(left, right) ? (BigInteger)left - (BigInteger)right : (Complex)left - (Complex)right;

        public static EntryValue operator *(EntryValue left, EntryValue right) =>
            AreIntegers(left, right) ? (BigInteger)left * (BigInteger)right : (Complex)left * (Complex)right;

        public static EntryValue operator -(EntryValue operand) => default(EntryValue) - operand;
    }

    private static bool AreIntegers(EntryValue left, EntryValue right) => !left.IsFloatingPoint && !right.IsFloatingPoint;

    private static double GrainOf(BigInteger value) =>
        value.IsZero ? double.PositiveInfinity : (double)BigInteger.TrailingZeroCount(value);

    private static double GrainOf(double value)
    {
        const int FractionBits = 52;
        long significand = BitConverter.DoubleToInt64Bits(value) | (1L << FractionBits);
        return value == 0 ? double.PositiveInfinity : Math.ILogB(value) - FractionBits + long.TrailingZeroCount(significand);
    }
}
