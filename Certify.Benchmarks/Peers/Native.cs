using System.Runtime.InteropServices;

namespace Certify.Benchmarks.Peers;

internal static class Native
{
    /// <summary>The first of some libraries that loads, or 0.</summary>
    public static nint Load(params string[] names) => names
        .Select(name => NativeLibrary.TryLoad(name, typeof(Native).Assembly, null, out nint handle) ? handle : 0)
        .FirstOrDefault(handle => handle != 0);
}
