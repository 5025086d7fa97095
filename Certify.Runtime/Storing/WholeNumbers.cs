using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Certify.Storing;

/// <summary>Reads whole numbers as other tools rewrite them: 5, 5.0 or 5e0, in quotes or not.</summary>
internal static class WholeNumbers
{
    /// <summary>A longer exponent would stand for more digits than a certificate can hold.</summary>
    private const int MostExponentDigits = 4;

    public static bool TryParse(string text, out BigInteger value)
    {
        int exponent = text.AsSpan().IndexOfAny('e', 'E');
        bool isModest = exponent < 0 || text.AsSpan(exponent + 1).Trim().TrimStart("+-").Length <= MostExponentDigits;
        value = default;
        return isModest && BigInteger.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The text of a string or of a number.</summary>
    public static string TextOf(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.String => reader.GetString()!,
        JsonTokenType.Number => Encoding.UTF8.GetString(
            reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan),
        _ => throw new JsonException(),
    };

    public static T Read<T>(ref Utf8JsonReader reader)
        where T : IBinaryInteger<T> =>
        TryParse(TextOf(ref reader), out BigInteger value) && BigInteger.CreateTruncating(T.CreateSaturating(value)) == value
            ? T.CreateChecked(value)
            : throw new JsonException();
}

internal sealed class Int32Converter : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        WholeNumbers.Read<int>(ref reader);

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}

/// <summary>
/// These can exceed 2^53, so they are written as strings, which tools that hold numbers as doubles leave exact.
/// </summary>
internal sealed class Int64Converter : JsonConverter<long>
{
    public override long Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        WholeNumbers.Read<long>(ref reader);

    public override void Write(Utf8JsonWriter writer, long value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
}

/// <summary>An entry's value is written as a string, which another tool may turn into a number.</summary>
internal sealed class ValueConverter : JsonConverter<string>
{
    public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        WholeNumbers.TextOf(ref reader);

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
