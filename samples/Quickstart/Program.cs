using System.Diagnostics;
using Certify;
using Certify.Testing;
using Quickstart;

Console.WriteLine("1. At 1024×1024 the tiles fit, and the kernel is right.");
int[,] a = RandomMatrix(1024, seed: 1), b = RandomMatrix(1024, seed: 2);
var clock = Stopwatch.StartNew();
var (product, certificate) = Kernels.MultiplyCertified(a, b);
double together = clock.Elapsed.TotalMilliseconds;
Console.WriteLine(certificate);

// The same check needs no attribute, and so can be timed alone.
clock.Restart();
Certificate again = MatMul.Verify(a, b, product, new CertifyOptions { MaxErrors = 16 });
double check = clock.Elapsed.TotalMilliseconds;
Console.WriteLine($"The multiply with its check took {together:F0} ms. The check alone takes {check:F1} ms.");

Console.WriteLine("\n2. At 1000×1000 they do not, and a plain call throws.");
(a, b) = (RandomMatrix(1000, seed: 3), RandomMatrix(1000, seed: 4));
try
{
    Kernels.Multiply(a, b);
    Console.WriteLine("The wrong product was missed.");
    return 1;
}
catch (CertificationException error)
{
    Console.WriteLine(error.Message);
}

Console.WriteLine("\n3. With OnMismatch = Correct, the same kernel gives the right product.");
var (repaired, repair) = Kernels.MultiplyAndRepairCertified(a, b);
Console.WriteLine($"{repair}\n{repair.ErrorMap}");

Console.WriteLine("\n4. One line in a unit test would have found the bug first, at the least shape that has it.");
KernelReport report = KernelTest.Run<int, int, int>(Kernels.Blocked);
Console.WriteLine(report);

Verdict[] verdicts = [again.Verdict, repair.Verdict, MatMul.Verify(a, b, repaired).Verdict];
return verdicts is [Verdict.Verified, Verdict.Corrected, Verdict.Verified] && report.Failure is not null ? 0 : 1;

static int[,] RandomMatrix(int size, int seed)
{
    var random = new Random(seed);
    var matrix = new int[size, size];
    for (int i = 0; i < size; i++)
    {
        for (int j = 0; j < size; j++)
        {
            matrix[i, j] = random.Next(-127, 128);
        }
    }

    return matrix;
}
