namespace Certify.Tests.Runtime;

/// <summary>A real matrix in any floating-point format, kept as bits and viewed with <c>As</c>.</summary>
internal sealed class Encoded
{
    private readonly Array _bits;

    public Encoded(FloatFormat format, double[,] values)
    {
        (Format, Rows, Columns) = (format, values.GetLength(0), values.GetLength(1));
        _bits = Formats.Bits(format) switch
        {
            8 => new byte[Rows, Columns],
            16 => new ushort[Rows, Columns],
            32 => new uint[Rows, Columns],
            _ => new ulong[Rows, Columns],
        };
        foreach (var (i, j) in values.Positions())
        {
            this[i, j] = values[i, j];
        }
    }

    public FloatFormat Format { get; }

    public int Rows { get; }

    public int Columns { get; }

    public double[,] Values => Grid.Of(Rows, Columns, (i, j) => this[i, j]);

    public WritableMatrixView View => _bits switch
    {
        byte[,] bits => MatrixView.Of(bits).As(Format),
        ushort[,] bits => MatrixView.Of(bits).As(Format),
        uint[,] bits => MatrixView.Of(bits).As(Format),
        _ => MatrixView.Of((ulong[,])_bits).As(Format),
    };

    public double this[int row, int column]
    {
        get => Formats.Decode(Format, _bits switch
        {
            byte[,] bits => bits[row, column],
            ushort[,] bits => bits[row, column],
            uint[,] bits => bits[row, column],
            _ => ((ulong[,])_bits)[row, column],
        });
        set
        {
            ulong encoded = Formats.Encode(Format, value);
            _ = _bits switch
            {
                byte[,] bits => bits[row, column] = (byte)encoded,
                ushort[,] bits => bits[row, column] = (ushort)encoded,
                uint[,] bits => bits[row, column] = (uint)encoded,
                _ => ((ulong[,])_bits)[row, column] = encoded,
            };
        }
    }
}
