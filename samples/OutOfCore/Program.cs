using System.Diagnostics;
using Certify;
using OutOfCore;

// A and C are files, of any size. Only B and one panel of each are in memory at a time.
const int PanelEntries = 1 << 22;
const long HeapLimit = 1L << 30;
int rows = 3000, columns = 4096;
if (args.Length > 0 && !(args.Length == 2 && int.TryParse(args[0], out rows) && int.TryParse(args[1], out columns)
    && rows > 0 && columns is > 0 and <= PanelEntries))
{
    Console.Error.WriteLine($"Usage: OutOfCore [rows columns], with at most {PanelEntries} columns. C takes 2 bytes an entry.");
    return 2;
}

int panelRows = PanelEntries / Math.Max(columns, Producer.Inner);
using var a = new MappedMatrix(rows, Producer.Inner);
using var c = new MappedMatrix(rows, columns);
short[] b = new short[Producer.Inner * columns];
Console.WriteLine($"C is {rows}×{columns}: {(long)rows * columns:N0} entries in {Panels().Count()} panels.");

var clock = Stopwatch.StartNew();
Producer.Fill(b);
foreach (var (first, count) in Panels())
{
    using MappedMatrix.Panel left = a.Map(first, count), product = c.Map(first, count);
    Producer.Fill(left.Entries);
    Producer.Multiply(left.Entries, b, product.Entries);
}

Console.WriteLine($"Multiplied in {clock.Elapsed.TotalSeconds:F1} s.");

(int Row, int Column) planted = (rows - 1, columns / 3);
using (MappedMatrix.Panel lastRow = c.Map(planted.Row, 1))
{
    lastRow.Entries[planted.Column] ^= 1;
}

clock.Restart();
PreparedOperand checker = MatMul.Prepare(MatrixView.RowMajor(b, Producer.Inner, columns));
List<(int Row, int Column)> found = [];
foreach (var (first, count) in Panels())
{
    using MappedMatrix.Panel left = a.Map(first, count), product = c.Map(first, count);
    Certificate certificate = checker.Verify(left.AsMatrixView(), product.AsMatrixView());
    found.AddRange(certificate.Mismatches.Select(wrong => (first + wrong.Row, wrong.Column)));
}

long limit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
Console.WriteLine($"Checked in {clock.Elapsed.TotalSeconds:F1} s.");
Console.WriteLine(
    $"The heap is limited to {limit >> 20} MiB, and the whole run allocated {GC.GetTotalAllocatedBytes() >> 20} MiB. " +
    $"The peak working set was {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MiB.");
if (!found.SequenceEqual([planted]) || limit > HeapLimit)
{
    Console.Error.WriteLine($"Expected to find {planted} alone, within 1 GiB of heap, and found [{string.Join(", ", found)}].");
    return 1;
}

Console.WriteLine(
    $"Found the planted error at C[{planted.Row}, {planted.Column}], entry {((long)planted.Row * columns) + planted.Column:N0}.");
return 0;

IEnumerable<(int First, int Count)> Panels() => Enumerable.Range(0, ((rows - 1) / panelRows) + 1)
    .Select(panel => (panel * panelRows, Math.Min(panelRows, rows - (panel * panelRows))));
