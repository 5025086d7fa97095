using System.Numerics;
using System.Runtime.CompilerServices;
using Certify;
using NativeAot;

Console.WriteLine(RuntimeFeature.IsDynamicCodeSupported ? "Running with a JIT." : "Running without a JIT.");
return Demonstrate<int>() && Demonstrate<float>() ? 0 : 1;

static bool Demonstrate<T>()
    where T : INumber<T>
{
    const int Size = 200;
    T[] a = RandomEntries<T>(Size * Size, seed: 1), b = RandomEntries<T>(Size * Size, seed: 2), c = new T[Size * Size];

    Kernels.Multiply<T>(a, b, c, Size, Size, Size);
    Console.WriteLine($"{typeof(T).Name}, k = {Size}: the product is right.");
    try
    {
        Kernels.Multiply<T>(a, b, c, Size, Size - 1, Size);
        Console.WriteLine("The fault was missed.");
        return false;
    }
    catch (CertificationException error)
    {
        Console.WriteLine($"{typeof(T).Name}, k = {Size - 1}: caught. {error.Message}");
    }

    Certificate repair = Kernels.MultiplyAndRepairCertified<T>(a, b, c, Size, Size - 1, Size);
    Console.WriteLine($"{typeof(T).Name}, k = {Size - 1}: {repair.RepairedEntries} entries repaired.");
    return repair.Verdict == Verdict.Corrected;
}

static T[] RandomEntries<T>(int count, int seed)
    where T : INumber<T>
{
    var random = new Random(seed);
    return [.. Enumerable.Range(0, count).Select(_ => T.CreateChecked(random.Next(-127, 128)))];
}
