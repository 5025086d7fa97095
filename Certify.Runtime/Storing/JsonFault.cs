using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Certify.Storing;

/// <summary>
/// Says why the serializer refused a certificate's JSON. Its exception tells the cause only in words that name the types that it
/// reads into, so the text is read again to find it.
/// </summary>
internal static class JsonFault
{
    private const string Root = "$";

    /// <param name="json">The text, in UTF-8.</param>
    /// <param name="document">What it was to be read as.</param>
    /// <param name="failure">What the serializer threw.</param>
    public static string Describe(ReadOnlySpan<byte> json, JsonTypeInfo document, JsonException failure)
    {
        var syntax = new JsonReaderOptions
        {
            AllowTrailingCommas = document.Options.AllowTrailingCommas,
            CommentHandling = document.Options.ReadCommentHandling,
        };
        if (JsonSyntaxFault.Find(json, syntax) is { } ofSyntax)
        {
            return ofSyntax;
        }

        var reader = new Utf8JsonReader(json, syntax);
        reader.Read();
        if (FaultInValue(ref reader, json, document, Root) is { } ofProperties)
        {
            return ofProperties;
        }

        // With sound syntax and the right properties, only a value can be at fault.
        string line = failure.LineNumber is { } number ? $"line {number + 1}" : "its start";
        return $"{NameOf(failure.Path ?? Root)}, at {line}, has a value of the wrong kind, or one that is out of range";
    }

    /// <summary>Reads a value, and describes the first property in it that is duplicated or missing, if one is.</summary>
    private static string? FaultInValue(ref Utf8JsonReader reader, ReadOnlySpan<byte> json, JsonTypeInfo? type, string path)
    {
        switch (reader.TokenType, type?.Kind)
        {
            case (JsonTokenType.StartObject, JsonTypeInfoKind.Object):
                return FaultInObject(ref reader, json, type!, path);
            case (JsonTokenType.StartArray, JsonTypeInfoKind.Enumerable):
                return FaultInArray(ref reader, json, type!, path);
            default:
                reader.Skip();
                return null;
        }
    }

    private static string? FaultInArray(ref Utf8JsonReader reader, ReadOnlySpan<byte> json, JsonTypeInfo type, string path)
    {
        JsonTypeInfo? element = CertificateJsonContext.Default.GetTypeInfo(type.ElementType!);
        for (int index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
        {
            if (FaultInValue(ref reader, json, element, $"{path}[{index}]") is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string? FaultInObject(ref Utf8JsonReader reader, ReadOnlySpan<byte> json, JsonTypeInfo type, string path)
    {
        HashSet<JsonPropertyInfo> seen = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string? name = PropertyName(ref reader);
            JsonPropertyInfo? property =
                type.Properties.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

            // The serializer ignores an unknown property, however often it occurs.
            if (property is null)
            {
                reader.Skip();
                continue;
            }

            if (!seen.Add(property))
            {
                int line = json[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
                return $"{path}.{name} is duplicated, at line {line}";
            }

            reader.Read();
            JsonTypeInfo? value = CertificateJsonContext.Default.GetTypeInfo(property.PropertyType);
            if (FaultInValue(ref reader, json, value, $"{path}.{name}") is { } fault)
            {
                return fault;
            }
        }

        string[] missing = [.. type.Properties.Except(seen).Where(known => known.IsRequired).Select(known => $"'{known.Name}'")];
        return missing is [] ? null : $"{NameOf(path)} lacks {string.Join(", ", missing)}";
    }

    /// <returns>Null if its escapes spell half of a surrogate pair, as no known name does.</returns>
    private static string? PropertyName(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static string NameOf(string path) => path == Root ? "the file" : path;
}
