using Certify;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using OnnxSample;

// Three layers run on ONNX Runtime. Each is certified in one statement, and then again with a fault planted in its output.
var random = new Random(1);
Console.WriteLine($"ONNX Runtime {Node.Version}");
bool[] outcomes = [Gemm(), QuantizedLayer(), AttentionScores()];
if (outcomes.Contains(false))
{
    Console.Error.WriteLine("Expected each right output to pass, and each planted fault to be found.");
    return 1;
}

Console.WriteLine("\nCertified three layers, and caught the fault planted in each.");
return 0;

bool Gemm()
{
    using OrtValue x = Node.Tensor(Next, 64, 512), weights = Node.Tensor(Next, 512, 256), bias = Node.Tensor(Next, 256);
    using OrtValue y = Node.Run("Gemm", [x, weights, bias], TensorElementType.Float, ("alpha", 0.5f));

    return Show(
        "A float Gemm with α and a bias",
        () => MatMul.Of(x.AsMatrixView(), weights.AsMatrixView()).Times(0.5f).Plus(bias.AsMatrixView()).Verify(y.AsMatrixView()),
        () => y.GetTensorMutableDataAsSpan<float>()[1000] += 0.25f);
}

bool QuantizedLayer()
{
    // Weights of 7 bits, since the kernel saturates on processors without VNNI.
    using OrtValue x = Node.Tensor(() => (byte)random.Next(256), 64, 512);
    using OrtValue weights = Node.Tensor(() => (sbyte)random.Next(-64, 64), 512, 256);
    using OrtValue xZero = Node.Tensor(() => (byte)128), weightZeros = Node.Tensor(() => (sbyte)random.Next(-8, 8), 256);
    using OrtValue y = Node.Run("MatMulInteger", [x, weights, xZero, weightZeros], TensorElementType.Int32);

    return Show(
        "MatMulInteger with zero points",
        () => MatMul.Of(x.AsMatrixView(), weights.AsMatrixView())
            .LeftZeroPoint(xZero.AsMatrixView())
            .RightZeroPoint(weightZeros.AsMatrixView())
            .Verify(y.AsMatrixView()),
        () => y.GetTensorMutableDataAsSpan<int>()[1000] += 1);
}

bool AttentionScores()
{
    using OrtValue queries = Node.Tensor(() => (Float16)Next(), 2, 6, 128, 64);
    using OrtValue keys = Node.Tensor(() => (Float16)Next(), 2, 6, 64, 128);
    using OrtValue scores = Node.Run("MatMul", [queries, keys], TensorElementType.Float16);
    var floatSums = new CertifyOptions { SumFormat = FloatFormat.Single };

    return Show(
        "A batched float16 MatMul",
        () => MatMul.Verify(queries.AsMatrixView(), keys.AsMatrixView(), scores.AsMatrixView(), floatSums),
        () => scores.GetTensorMutableDataAsSpan<Float16>().Slice(7 * 128 * 128, 128).Clear());
}

float Next() => (2 * random.NextSingle()) - 1;

static bool Show(string layer, Func<Certificate> check, Action plantFault)
{
    Certificate right = check();
    plantFault();
    Certificate wrong = check();
    Console.WriteLine($"\n{layer}:\n{right}\nWith a fault:\n{wrong}");
    return right.Verdict == Verdict.Verified && wrong.Verdict == Verdict.Rejected;
}
