using System.IO.Compression;
using System.Text;

namespace Certify.Cli;

/// <summary>Writes an array in the format that a file's name asks for.</summary>
internal sealed class MatrixOutput
{
    /// <summary>For an archive, if neither the output nor C names the array.</summary>
    private const string UsualMember = "C";

    private static readonly Dictionary<string, char> Separators = new()
    {
        [".csv"] = ',',
        [".tsv"] = '\t',
        [".txt"] = TableRows.WhiteSpace,
    };

    private readonly FileName _name;

    public MatrixOutput(FileName name)
    {
        _name = name;
        if (!IsText && !IsArchive && name.Extension != ".npy")
        {
            throw new BadInputException($"{name}: the name must end in .npy, .npz, .safetensors, .mtx, .csv, .tsv or .txt.");
        }

        if (name.Member is not null && !IsArchive)
        {
            throw new BadInputException($"{name}: only .npz and safetensors files hold arrays by name.");
        }
    }

    public bool IsText => _name.Extension == ".mtx" || Separators.ContainsKey(_name.Extension);

    private bool IsArchive => _name.Extension is ".npz" or ".safetensors";

    /// <summary>The name that an array gets in an archive; null for another file.</summary>
    public string? MemberFor(Tensor tensor) => IsArchive ? _name.Member ?? tensor.Member ?? UsualMember : null;

    /// <summary>Throws if the format cannot hold an array of this shape.</summary>
    public void Validate(Tensor tensor)
    {
        if (IsText && (tensor.Rank > 2 || (tensor.Entries == 0 && _name.Extension != ".mtx")))
        {
            throw new BadInputException($"{_name}: text cannot hold an array of {tensor.ShapeText}. Use .npy.");
        }
    }

    public void Write(Tensor tensor, Stream target, Workspace workspace)
    {
        using GZipStream? packer = _name.IsGzipped ? new(target, CompressionLevel.Fastest, leaveOpen: true) : null;
        if (IsText)
        {
            WriteText(tensor.Rank == 2 ? tensor : tensor.Reshaped([(long)tensor.Entries, 1]), packer ?? target);
        }
        else
        {
            WriteBinary(tensor.ToDense(), packer ?? target, workspace);
        }
    }

    private void WriteText(Tensor matrix, Stream target)
    {
        using var writer = new StreamWriter(target, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (Separators.TryGetValue(_name.Extension, out char separator))
        {
            TableWriter.Write(matrix.ToDense(), separator, writer);
        }
        else
        {
            MatrixMarketWriter.Write(matrix, writer);
        }
    }

    /// <remarks>An archive that is there already keeps its other arrays.</remarks>
    private void WriteBinary(DenseTensor tensor, Stream target, Workspace workspace)
    {
        BinaryValues values = tensor.Values.ToBinary(workspace)
            ?? throw new BadInputException($"{_name}: only text can hold integers of more than 64 bits. Use .csv or .mtx.");
        Source? existing = IsArchive && File.Exists(_name.Path) && new FileInfo(_name.Path).Length > 0
            ? MatrixFile.Open(_name, workspace)
            : null;
        switch (_name.Extension)
        {
            case ".npy":
                NpyFile.Write(tensor, values, target, workspace);
                break;
            case ".npz":
                NpzFile.Write(MemberFor(tensor)!, array => NpyFile.Write(tensor, values, array, workspace), existing, target);
                break;
            case ".safetensors" when values.Type.SafeTensorsCode is null:
                throw new BadInputException($"{_name}: safetensors has no type {values.Type.Name}. Use .npy.");
            default:
                SafeTensorsFile.Write(MemberFor(tensor)!, tensor, values, existing, target);
                break;
        }
    }
}
