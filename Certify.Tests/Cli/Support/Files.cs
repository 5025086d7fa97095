using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Certify.Tests.Runtime;

namespace Certify.Tests.Cli;

/// <summary>Writes each format from its specification. It shares no code with the command.</summary>
internal static class Files
{
    private static readonly Dictionary<Type, string> NumPyTypes = new()
    {
        [typeof(bool)] = "|b1",
        [typeof(sbyte)] = "|i1",
        [typeof(byte)] = "|u1",
        [typeof(int)] = "<i4",
        [typeof(long)] = "<i8",
        [typeof(Half)] = "<f2",
        [typeof(float)] = "<f4",
        [typeof(double)] = "<f8",
        [typeof(Complex)] = "<c16",
    };

    public static byte[] Bytes<T>(params T[] entries)
        where T : struct => MemoryMarshal.AsBytes(entries.AsSpan()).ToArray();

    public static T[] Flat<T>(this T[,] matrix) => [.. matrix.Cast<T>()];

    public static byte[] Npy<T>(T[,] matrix)
        where T : struct => Npy(matrix.Flat(), matrix.GetLength(0), matrix.GetLength(1));

    public static byte[] Npy<T>(T[] entries, params int[] shape)
        where T : struct => Npy(NumPyTypes[typeof(T)], $"({string.Concat(shape.Select(size => $"{size},"))})", Bytes(entries));

    public static byte[] Npy(string type, string shape, byte[] data, bool isFortranOrder = false, int version = 1)
    {
        byte[] header = Encoding.UTF8.GetBytes($"{{'descr': '{type}', 'fortran_order': {isFortranOrder}, 'shape': {shape}}}\n");
        return [0x93, .. "NUMPY"u8, (byte)version, 0, .. Bytes(header.Length)[..(version == 1 ? 2 : 4)], .. header, .. data];
    }

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Bytes)[] members)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in members)
            {
                using Stream member = archive.CreateEntry(name, level).Open();
                member.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var stream = new MemoryStream();
        using (var packer = new GZipStream(stream, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return stream.ToArray();
    }

    public static byte[] SafeTensors(params (string Name, string Type, int[] Shape, byte[] Data)[] tensors)
    {
        Dictionary<string, object> header = new() { ["__metadata__"] = new { format = "pt" } };
        int end = 0;
        foreach (var (name, type, shape, data) in tensors)
        {
            header[name] = new { dtype = type, shape, data_offsets = new[] { end, end + data.Length } };
            end += data.Length;
        }

        return SafeTensors(JsonSerializer.Serialize(header), [.. tensors.SelectMany(tensor => tensor.Data)]);
    }

    public static byte[] SafeTensors(string header, byte[] data) =>
        [.. Bytes((long)Encoding.UTF8.GetByteCount(header)), .. Encoding.UTF8.GetBytes(header), .. data];

    public static string Csv<T>(T[,] matrix, string format = null)
        where T : IFormattable => string.Concat(
        matrix.Map(entry => entry.ToString(format, CultureInfo.InvariantCulture)).Flat().Chunk(matrix.GetLength(1))
            .Select(row => $"{string.Join(',', row)}\n"));

    public static string Coordinates(int rows, int columns, IEnumerable<(int Row, int Column, long Value)> entries) =>
        $"%%MatrixMarket matrix coordinate integer general\n{rows} {columns} {entries.Count()}\n" +
        string.Concat(entries.Select(at => FormattableString.Invariant($"{at.Row + 1} {at.Column + 1} {at.Value}\n")));
}
