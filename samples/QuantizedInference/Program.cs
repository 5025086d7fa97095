using Certify;
using QuantizedInference;

// No fault is planted here. The layer is right on ordinary inputs, and its kernel saturates on an input with two outliers.
const int Inputs = 1024, Outputs = 512, BatchSize = 8;
var random = new Random(1);
sbyte[][] weights = Matrix(Outputs, Inputs, () => (sbyte)(random.Next(-63, 64) + random.Next(-64, 65)));
byte[][] batch = Matrix(BatchSize, Inputs, () => (byte)random.Next(100));
var layer = new Int8Layer(weights);
Console.WriteLine($"A layer of {Inputs} inputs and {Outputs} outputs, on {Int8Layer.Kernel}.");

// The weights are read once. Each check after this reads only a batch and its outputs.
PreparedOperand checker = MatMul.Prepare(MatrixView.Of(weights).Transpose());

Certificate ordinary = checker.Verify(batch, layer.Forward(batch));
Console.WriteLine($"\nAn ordinary batch:\n{ordinary}");

(batch[5][300], batch[5][301]) = (255, 250);
int[][] outputs = layer.Forward(batch);
int corrupted = CountWrong(outputs);
Certificate repair = checker.Correct(batch, outputs);
Console.WriteLine($"\nThe same batch with two large activations side by side:\n{repair}\n");

if (ordinary.Verdict != Verdict.Verified || repair.Verdict != Verdict.Corrected || repair.RepairedEntries != corrupted
    || repair.Diagnosis?.Contains("saturation", StringComparison.Ordinal) != true || CountWrong(outputs) != 0)
{
    Console.Error.WriteLine($"Expected {corrupted} saturated outputs to be named and repaired.");
    return 1;
}

Console.WriteLine($"Caught, named and repaired 16-bit saturation in {corrupted} of {BatchSize * Outputs} outputs.");
return 0;

// Only to confirm what the certificate says. An application has no need of it.
int CountWrong(int[][] claimed) => batch.Zip(claimed).Sum(sample =>
    weights.Zip(sample.Second).Count(output => output.Second != sample.First.Zip(output.First, (x, w) => x * w).Sum()));

static T[][] Matrix<T>(int rows, int columns, Func<T> next) =>
    [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => next()).ToArray())];
