using System.Diagnostics;
using System.Diagnostics.Tracing;

namespace Certify.CompilerServices;

/// <summary>Where a wrong product is recorded when the annotated method does not throw.</summary>
[EventSource(Name = "Certify")]
internal sealed class MismatchLog : EventSource
{
    private const int MismatchId = 1;

    private static readonly MismatchLog s_events = new();

    /// <summary>The trace reaches a debugger and trace listeners; the event reaches a running process's tracing tools.</summary>
    [NonEvent]
    public static void Write(string method, Certificate certificate)
    {
        string text = certificate.ToString();
        Trace.TraceError("{0} computed a wrong product. {1}", method, text);
        s_events.Mismatch(method, certificate.Verdict.ToString(), text);
    }

    [Event(MismatchId, Level = EventLevel.Error)]
    private void Mismatch(string method, string verdict, string certificate) =>
        WriteEvent(MismatchId, method, verdict, certificate);
}
