using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace StableSim.Experiments.Files;

/// <summary>What a path leads to, whatever links, mounts or spellings lie on the way.</summary>
/// <param name="Device">The file system.</param>
/// <param name="Number">The file's number in it.</param>
/// <param name="IsStream">Whether it is a pipe, a socket or a device, which has no content to lose.</param>
/// <remarks>
/// .NET has no public call for this. On Unix the runtime's own wrapper of stat(2) is used, because its structure is the
/// same on every system and processor, which that of the C library is not.
/// </remarks>
internal readonly record struct FileIdentity(long Device, long Number, bool IsStream)
{
    /// <summary>Null if nothing is there.</summary>
    public static FileIdentity? Of(string path) => OperatingSystem.IsWindows() ? OnWindows(path) : OnUnix(path);

    /// <summary>Whether two paths lead to one file or folder, or would if it were made.</summary>
    public static bool Same(string first, string second) =>
        (Of(first), Of(second)) switch
        {
            (null, null) => SamePlace(Target(first), Target(second)),
            var (one, other) => one == other,
        };

    /// <summary>The full path of the file that a path names: if it is a link, that of the link's end.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        for (int links = 0; file.LinkTarget is { } next; links++)
        {
            // A link's ".." starts from where its folder really is, which may itself lie behind a link.
            file =
                links < 40
                    ? new FileInfo(Path.Combine(RealFolder(file.DirectoryName!), next))
                    : throw InputException.In(path, "this link leads back to itself. Remove it.");
        }

        return file.FullName;
    }

    private static string RealFolder(string folder) =>
        Path.GetDirectoryName(folder) is { } parent
            ? Target(Path.Combine(RealFolder(parent), Path.GetFileName(folder))) is var end && end == folder
                ? folder
                : RealFolder(end)
            : folder;

    private static bool SamePlace(string first, string second) =>
        Path.GetFileName(first) == Path.GetFileName(second)
        && (Path.GetDirectoryName(first), Path.GetDirectoryName(second)) is ({ } one, { } other)
        && Same(one, other);

    private static FileIdentity? OnUnix(string path)
    {
        const int TypeBits = 0xF000,
            Regular = 0x8000,
            Folder = 0x4000;
        return Stat(Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0'), out UnixStatus status) == 0
            ? new(status.Device, status.Number, (status.Mode & TypeBits) is not (Regular or Folder))
            : null;
    }

    private static FileIdentity? OnWindows(string path)
    {
        const uint ShareAll = 7,
            OpenExisting = 3,
            FoldersToo = 0x02000000;
        string full = Path.GetFullPath(path);
        if (full.StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            return new(0, full.GetHashCode(StringComparison.OrdinalIgnoreCase), IsStream: true);
        }

        using SafeFileHandle file = CreateFileW(full, 0, ShareAll, 0, OpenExisting, FoldersToo, 0);
        return !file.IsInvalid && GetFileInformationByHandle(file, out WindowsStatus status) != 0
            ? new(status.Volume, ((long)status.NumberHigh << 32) | status.NumberLow, IsStream: false)
            : null;
    }

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, out UnixStatus status);

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        uint access,
        uint share,
        nint security,
        uint disposition,
        uint flags,
        nint template
    );

    [DllImport("kernel32.dll")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, out WindowsStatus status);

    /// <summary>The runtime's FileStatus, with room for fields that it may gain.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct UnixStatus
    {
        [FieldOffset(4)]
        public int Mode;

        [FieldOffset(88)]
        public long Device;

        [FieldOffset(104)]
        public long Number;
    }

    /// <summary>BY_HANDLE_FILE_INFORMATION.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 52)]
    private struct WindowsStatus
    {
        [FieldOffset(28)]
        public uint Volume;

        [FieldOffset(44)]
        public uint NumberHigh;

        [FieldOffset(48)]
        public uint NumberLow;
    }
}
