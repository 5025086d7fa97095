using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using OnnxSample;

namespace Certify.Tests.Runtime;

/// <summary>What the real ONNX Runtime computes is right.</summary>
public class OnnxTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(0, -0.3f)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(1, -0.3f)]
    [InlineData(0.7f, 0)]
    [InlineData(0.7f, 1)]
    [InlineData(0.7f, -0.3f)]
    public void Gemm_passes(float alpha, float beta) => Property.ForSeeds(8, random =>
    {
        long m = random.Next(1, 100), k = random.Next(1, 600), n = random.Next(1, 100);
        using OrtValue a = Node.Tensor(Next, m, k), b = Node.Tensor(Next, k, n);
        using OrtValue old = Node.Tensor(Next, random.Pick(1, m), random.Pick(1, n));
        using OrtValue c = Node.Run("Gemm", [a, b, old], TensorElementType.Float, ("alpha", alpha), ("beta", beta));

        Certificate certificate = MatMul.Of(View<float>(a), View<float>(b)).Times(alpha).Plus(View<float>(old), beta)
            .Verify(View<float>(c), new() { Rounding = RoundingModel.Typical });

        Assert.Equal(Verdict.Verified, certificate.Verdict);

        float Next() => (float)random.Gaussian();
    });

    [Fact]
    public void A_batched_MatMulInteger_with_zero_points_passes() => Property.ForSeeds(8, random =>
    {
        long m = random.Next(1, 100), k = random.Next(1, 300), n = random.Next(1, 100);
        using OrtValue a = Node.Tensor(Next, 2, 1, m, k), b = Node.Tensor(Next, 3, k, n);
        using OrtValue left = Node.Tensor(Next), right = Node.Tensor(Next);
        using OrtValue c = Node.Run("MatMulInteger", [a, b, left, right], TensorElementType.Int32);

        Certificate certificate = MatMul.Of(View<byte>(a), View<byte>(b))
            .LeftZeroPoint(left.GetTensorDataAsSpan<byte>()[0])
            .RightZeroPoint(right.GetTensorDataAsSpan<byte>()[0])
            .Verify(View<int>(c));

        Assert.Equal((Verdict.Verified, 6), (certificate.Verdict, certificate.Batches));

        byte Next() => (byte)random.Next(256);
    });

    private static MatrixView<T> View<T>(OrtValue value)
        where T : unmanaged => MatrixView.Strided(value.GetTensorDataAsSpan<T>(), value.GetTensorTypeAndShape().Shape);
}
