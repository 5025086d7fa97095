namespace Certify.Tests.Runtime;

/// <summary>Unlike <see cref="Progress{T}"/>, it is called at once and in order.</summary>
internal sealed class Listener(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
