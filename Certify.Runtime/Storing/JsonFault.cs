using System.Text.Json;

namespace Certify.Storing;

/// <summary>
/// Says what is wrong with a certificate's JSON. The serializer's own words would name the types that it reads into.
/// </summary>
internal static class JsonFault
{
    public static string Describe(JsonException failure)
    {
        string line = failure.LineNumber is { } number ? $"line {number + 1}" : "its start";
        string path = failure.Path is null or "$" ? "the file" : failure.Path;
        string message = failure.Message;

        // Only the reader of the syntax throws a type that derives from this one.
        if (failure.InnerException is JsonException syntax && syntax.GetType() != typeof(JsonException))
        {
            return $"it is not whole, valid JSON at {line}. {syntax.Message.Split(" LineNumber:")[0].TrimEnd('.')}";
        }

        if (message.Split("missing required properties including: ") is [_, var missing])
        {
            return $"{path} lacks {missing.Split(". Path")[0].TrimEnd('.')}";
        }

        return message.StartsWith("Duplicate", StringComparison.Ordinal)
            ? $"{path} is duplicated, at {line}"
            : $"{path}, at {line}, has a value of the wrong kind, or one that is out of range";
    }
}
