namespace Certify.Cli;

/// <summary>A file or an argument cannot be used. The message is the one line that the user sees.</summary>
internal sealed class BadInputException(string message) : Exception(message)
{
    private const int LongestQuote = 40;

    /// <param name="file">The file, as the user named it.</param>
    /// <param name="place">Where in it, such as a line or a byte.</param>
    /// <param name="cause">What is wrong there.</param>
    public BadInputException(string file, string place, string cause)
        : this($"{file}, {place}: {cause}.")
    {
    }

    /// <summary>Some text from a file, of a length that fits a line.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? $"\"{text}\"" : $"\"{text[..LongestQuote]}…\"";
}
