using System.IO.MemoryMappedFiles;
using Certify;

namespace OutOfCore;

/// <summary>A row-major matrix in a temporary file, of which one panel of rows is mapped at a time.</summary>
internal sealed class MappedMatrix : IDisposable
{
    private readonly MemoryMappedFile _file;
    private readonly int _columns;

    public MappedMatrix(int rows, int columns)
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        _columns = columns;
        _file = MemoryMappedFile.CreateFromFile(
            stream, null, BytesOf(rows), MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: false);
    }

    public Panel Map(int firstRow, int rows) => new(_file.CreateViewAccessor(BytesOf(firstRow), BytesOf(rows)), rows, _columns);

    public void Dispose() => _file.Dispose();

    private long BytesOf(int rows) => (long)rows * _columns * sizeof(short);

    /// <summary>Some rows of the matrix. Its spans and views are valid until it is disposed.</summary>
    internal sealed class Panel(MemoryMappedViewAccessor mapping, int rows, int columns) : IDisposable
    {
        public unsafe Span<short> Entries =>
            new((byte*)mapping.SafeMemoryMappedViewHandle.DangerousGetHandle() + mapping.PointerOffset, rows * columns);

        public WritableMatrixView<short> AsMatrixView() => MatrixView.RowMajor(Entries, rows, columns);

        public void Dispose() => mapping.Dispose();
    }
}
