namespace Certify;

/// <summary>
/// Makes the exceptions for bad input whose cause is quoted in another message. An <see cref="ArgumentException"/> adds its
/// parameter to its message, so the cause is also kept by itself.
/// </summary>
internal static class Refusal
{
    private const string CauseKey = "Certify.Cause";

    public static ArgumentException Of(string cause, string parameter) => With(cause, new ArgumentException(cause, parameter));

    public static ArgumentOutOfRangeException OutOfRange(string cause, string parameter, object value) =>
        With(cause, new ArgumentOutOfRangeException(parameter, value, cause));

    public static string CauseOf(ArgumentException refusal) => refusal.Data[CauseKey] as string ?? refusal.Message;

    private static T With<T>(string cause, T refusal)
        where T : ArgumentException
    {
        refusal.Data[CauseKey] = cause;
        return refusal;
    }
}
