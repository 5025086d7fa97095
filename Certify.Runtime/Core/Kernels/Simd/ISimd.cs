namespace Certify.Core;

/// <summary>
/// A vector of 64-bit lanes. Each kernel is written once over this interface and compiled for every width.
/// A lane holds a double, except for the members that say that they treat it as an integer.
/// </summary>
internal unsafe interface ISimd<TSelf>
    where TSelf : struct, ISimd<TSelf>
{
    static abstract int Count { get; }

    /// <summary>How many such vectors the processor holds.</summary>
    static abstract int Registers { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>Shifts the bits of each lane.</summary>
    static abstract TSelf operator >>>(TSelf value, int count);

    /// <summary>Shifts the bits of each lane.</summary>
    static abstract TSelf operator <<(TSelf value, int count);

    static abstract TSelf Broadcast(double value);

    /// <summary>The same integer in every lane.</summary>
    static abstract TSelf BroadcastBits(long bits);

    /// <summary>The smaller of two numbers, of which both are NaN or neither.</summary>
    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>Lanes 0, 2, 4 and so on of two vectors laid end to end.</summary>
    static abstract TSelf EvenLanes(TSelf front, TSelf back);

    /// <summary>Lanes 1, 3, 5 and so on of two vectors laid end to end.</summary>
    static abstract TSelf OddLanes(TSelf front, TSelf back);

    static abstract TSelf Load(double* source);

    /// <summary>Converts <see cref="Count"/> floats, doubles, or integers of up to 32 bits.</summary>
    static abstract TSelf LoadAsDoubles<T>(ref T source);

    /// <summary>Converts <see cref="Count"/> floats of which only the upper 16 bits are stored.</summary>
    static abstract TSelf LoadUpperHalves(ref ushort source);

    /// <summary>Extends <see cref="Count"/> integers of a type up to 64 bits to integer lanes.</summary>
    static abstract TSelf LoadIntegers<T>(ref T source);

    /// <summary>Adds integer lanes, modulo 2^64.</summary>
    static abstract TSelf AddIntegers(TSelf left, TSelf right);

    /// <summary>Adds lanes as pairs of words, modulo 2^32.</summary>
    static abstract TSelf AddWords(TSelf left, TSelf right);

    /// <summary>The same where a word of the mask has all its bits. Its other words have none.</summary>
    static abstract TSelf AddWordsWhere(TSelf left, TSelf right, TSelf mask);

    /// <summary>Multiplies lanes as pairs of words, modulo 2^32.</summary>
    static abstract TSelf MultiplyWords(TSelf left, TSelf right);

    /// <summary>Converts integer lanes that are below 2^51 in magnitude.</summary>
    static abstract TSelf ToDoubles(TSelf integers);

    /// <summary>left·right + addend, rounded once.</summary>
    static abstract TSelf FusedMultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>left·right − subtrahend, rounded once.</summary>
    static abstract TSelf FusedMultiplySubtract(TSelf left, TSelf right, TSelf subtrahend);

    /// <summary>Adds the sum of the lanes of each of four vectors to one of four consecutive doubles.</summary>
    static abstract void AddSums(TSelf first, TSelf second, TSelf third, TSelf fourth, double* destination);

    /// <summary>The same for lanes that are pairs of words, modulo 2^32.</summary>
    static abstract void AddWordSums(TSelf first, TSelf second, TSelf third, TSelf fourth, double* destination);

    /// <summary>
    /// Adds left·right, with one rounding or two. Updating in place lets the compiler keep a sum in one register.
    /// </summary>
    void AddProduct(TSelf left, TSelf right);

    void Store(double* destination);

    bool HasNoBitSet();
}
