using System.Text;

namespace Certify.Storing;

/// <summary>Turns what editors and shells make of a text file back into its text, and refuses one that is too large.</summary>
internal static class TextInput
{
    public const int MaxBytes = 1 << 20;

    public static string Read(string text)
    {
        if (text.Length > MaxBytes || Encoding.UTF8.GetByteCount(text) > MaxBytes)
        {
            throw TooLarge();
        }

        string trimmed = text.TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        return string.IsNullOrWhiteSpace(trimmed) ? throw new FormatException("The certificate is empty.") : trimmed;
    }

    public static string Read(Stream stream)
    {
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 14];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            if (content.Length + count > MaxBytes)
            {
                throw TooLarge();
            }

            content.Write(buffer, 0, count);
        }

        // JSON starts with an ASCII character or a byte-order mark, so its first bytes tell the encoding.
        ReadOnlySpan<byte> bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] =>
                new UTF32Encoding(bigEndian: false, false, throwOnInvalidCharacters: true),
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [_, 0, ..] => new UnicodeEncoding(bigEndian: false, false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, ..] => new UnicodeEncoding(bigEndian: true, false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        try
        {
            return Read(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException failure)
        {
            throw new FormatException(
                $"The certificate is not valid {encoding.WebName} at byte {failure.Index}. Save it as UTF-8.", failure);
        }
    }

    private static FormatException TooLarge() => new("The certificate is larger than 1 MiB, which none can be.");
}
