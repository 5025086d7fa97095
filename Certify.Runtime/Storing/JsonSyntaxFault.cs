using System.Text;
using System.Text.Json;

namespace Certify.Storing;

/// <summary>Says where a text stops being JSON, and what stands there.</summary>
internal static class JsonSyntaxFault
{
    /// <summary>The serializer's limit, which it has by default.</summary>
    private const int MostLevels = 64;

    /// <returns>Null if the syntax is sound.</returns>
    public static string? Find(ReadOnlySpan<byte> json, JsonReaderOptions options)
    {
        // With one level to spare, the reader leaves it to this class to notice the depth.
        options.MaxDepth = MostLevels + 1;

        // A reader that expects more text throws only at a byte that no JSON could have there, and never at the end.
        var expectsMore = new Utf8JsonReader(json, isFinalBlock: false, new JsonReaderState(options));
        if (FirstFault(ref expectsMore, json) is { } fault)
        {
            return fault;
        }

        var expectsEnd = new Utf8JsonReader(json, options);
        bool isWhole = FirstFault(ref expectsEnd, json) is null;
        return isWhole ? null : Invalid(json, json.Length, "The text ends there, before the JSON does");
    }

    private static string? FirstFault(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        Stack<JsonTokenType> open = [];
        JsonTokenType last = JsonTokenType.None;
        int endOfLast = 0;
        try
        {
            while (reader.Read())
            {
                (last, endOfLast) = (reader.TokenType, (int)reader.BytesConsumed);
                if (last is JsonTokenType.StartObject or JsonTokenType.StartArray)
                {
                    open.Push(last);
                }
                else if (last is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    open.Pop();
                }

                if (open.Count > MostLevels)
                {
                    return $"it nests more than {MostLevels} levels deep, at line {LineOf(json, endOfLast)}";
                }
            }

            return null;
        }
        catch (JsonException failure)
        {
            int offset = Math.Clamp(OffsetOf(failure, json), endOfLast, json.Length);
            string found = CharacterAt(json[offset..]);

            // "Expected a closing bracket" would mislead where the wrong kind of bracket stands.
            bool isBracket = json[offset..] is [(byte)'}' or (byte)']', ..];
            string? expected = isBracket ? null : Expected(last, json[endOfLast..offset], open);
            return Invalid(
                json, offset, expected is null ? $"{found} cannot stand there" : $"Expected {expected}, but found {found}");
        }
    }

    /// <param name="last">The last token that was read.</param>
    /// <param name="gap">What stands between that and the fault.</param>
    /// <param name="open">The objects and arrays that have begun and not ended.</param>
    /// <returns>What must come next, or null if the fault lies within a token or follows a comment.</returns>
    private static string? Expected(JsonTokenType last, ReadOnlySpan<byte> gap, Stack<JsonTokenType> open)
    {
        const string Name = "a property's name in double quotes";
        const string Value = "a value";
        return (gap.Trim(" \t\r\n"u8).ToArray(), last) switch
        {
            ([], JsonTokenType.StartObject) => Name,
            ([], JsonTokenType.None or JsonTokenType.StartArray or JsonTokenType.PropertyName) => Value,
            ([], _) => open.Count == 0 ? "the end of the text" : "',' or a closing bracket",
            ([(byte)','], _) when open.Count > 0 => open.Peek() == JsonTokenType.StartObject ? Name : Value,
            _ => null,
        };
    }

    private static int OffsetOf(JsonException failure, ReadOnlySpan<byte> json)
    {
        int startOfLine = 0;
        for (long line = 0; line < failure.LineNumber; line++)
        {
            startOfLine += json[startOfLine..].IndexOf((byte)'\n') + 1;
        }

        return startOfLine + (int)(failure.BytePositionInLine ?? 0);
    }

    private static string CharacterAt(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out Rune character, out _);
        bool isVisible = Rune.IsLetterOrDigit(character) || Rune.IsPunctuation(character) || Rune.IsSymbol(character);
        return isVisible ? $"'{character}'" : $"U+{character.Value:X4}";
    }

    private static int LineOf(ReadOnlySpan<byte> json, int offset) => json[..offset].Count((byte)'\n') + 1;

    // An editor counts columns in characters, and the reader counts bytes.
    private static string Invalid(ReadOnlySpan<byte> json, int offset, string cause)
    {
        int startOfLine = json[..offset].LastIndexOf((byte)'\n') + 1;
        int column = Encoding.UTF8.GetCharCount(json[startOfLine..offset]) + 1;
        return $"it is not whole, valid JSON at line {LineOf(json, offset)}, column {column}. {cause}";
    }
}
