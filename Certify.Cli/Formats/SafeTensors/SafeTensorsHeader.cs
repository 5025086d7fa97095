using System.Buffers.Binary;
using System.Text.Json;

namespace Certify.Cli;

/// <summary>One tensor of a safetensors file, and where its bytes lie after the header.</summary>
internal sealed record TensorEntry(string Type, long[] Shape, long Begin, long End)
{
    public long Length => End - Begin;
}

/// <summary>The JSON at the start of a safetensors file.</summary>
/// <param name="Tensors">By their names.</param>
/// <param name="Metadata">Whatever else it has, as JSON.</param>
/// <param name="End">Where the data starts.</param>
internal sealed record SafeTensorsHeader(OrderedDictionary<string, TensorEntry> Tensors, string? Metadata, long End)
{
    private const string MetadataKey = "__metadata__";

    /// <summary>The format's own limit.</summary>
    private const long LongestText = 100_000_000;
    private const int MostDimensions = 64;

    public static SafeTensorsHeader Read(Source source)
    {
        ulong length = source.Bytes.Length < sizeof(long) ? 0 : BinaryPrimitives.ReadUInt64LittleEndian(source.Bytes.Head);
        if (length > LongestText || sizeof(long) + (long)length > source.Bytes.Length)
        {
            throw source.Error(
                "byte 0",
                $"the header claims {length} bytes after the first 8, and the file has {source.Bytes.Length}. It is " +
                "truncated, or is not safetensors");
        }

        try
        {
            using Stream text = source.Bytes.Slice(sizeof(long), (long)length).OpenRead();
            using var json = JsonDocument.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false });
            var header = new SafeTensorsHeader([], null, sizeof(long) + (long)length);
            foreach (JsonProperty property in json.RootElement.EnumerateObject())
            {
                if (property.Name == MetadataKey)
                {
                    header = header with { Metadata = property.Value.GetRawText() };
                }
                else
                {
                    header.Tensors[property.Name] = EntryOf(property, source, source.Bytes.Length - header.End);
                }
            }

            return header;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            long offset = sizeof(long) + ((failure as JsonException)?.BytePositionInLine ?? 0);
            throw source.Error($"byte {offset}", "the header is not a JSON object with one entry for each tensor");
        }
    }

    public void Write(Stream target)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartObject();
            if (Metadata is not null)
            {
                json.WritePropertyName(MetadataKey);
                json.WriteRawValue(Metadata);
            }

            foreach (var (name, entry) in Tensors)
            {
                json.WriteStartObject(name);
                json.WriteString("dtype", entry.Type);
                WriteNumbers(json, "shape", entry.Shape);
                WriteNumbers(json, "data_offsets", [entry.Begin, entry.End]);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        // Spaces align the data.
        text.Write("       "u8[..(int)(-text.Length & 7)]);
        Span<byte> length = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(length, text.Length);
        target.Write(length);
        text.WriteTo(target);
    }

    private static TensorEntry EntryOf(JsonProperty property, Source source, long dataLength)
    {
        string place = $"tensor {BadInputException.Quote(property.Name)}";
        JsonElement entry = property.Value;
        if (entry.ValueKind != JsonValueKind.Object
            || !entry.TryGetProperty("dtype", out JsonElement type) || type.ValueKind != JsonValueKind.String
            || Numbers(entry, "shape") is not { Length: <= MostDimensions } shape
            || Numbers(entry, "data_offsets") is not [var begin, var end] || begin > end)
        {
            throw source.Error(place, "it needs a dtype, a shape and two data_offsets in order, with whole numbers from 0 on");
        }

        return end <= dataLength
            ? new TensorEntry(type.GetString()!, shape, begin, end)
            : throw source.Error(place, $"its data ends at {end}, and the file has {dataLength} bytes of data. It is truncated");
    }

    /// <returns>Null unless the property is an array of whole numbers from 0 on.</returns>
    private static long[]? Numbers(JsonElement entry, string name)
    {
        if (!entry.TryGetProperty(name, out JsonElement array) || array.ValueKind != JsonValueKind.Array)
        {
            return null;
        }

        long[] numbers = [.. array.EnumerateArray().Select(WholeOrNegative)];
        return Array.TrueForAll(numbers, number => number >= 0) ? numbers : null;

        static long WholeOrNegative(JsonElement item) =>
            item.ValueKind == JsonValueKind.Number && item.TryGetInt64(out long number) ? number : -1;
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, long[] numbers)
    {
        json.WriteStartArray(name);
        Array.ForEach(numbers, json.WriteNumberValue);
        json.WriteEndArray();
    }
}
