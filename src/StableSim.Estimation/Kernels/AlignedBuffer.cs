using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StableSim.Estimation.Kernels;

/// <summary>
/// A zeroed array that starts on a cache line and is padded to whole vectors, so that kernels need no scalar tail and
/// no load straddles two lines.
/// </summary>
internal readonly unsafe struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    /// <summary>Keeps the pinned memory alive.</summary>
    private readonly T[] array;
    private readonly T* start;
    private readonly int length;

    public AlignedBuffer(int count)
    {
        length = (count + 15) & ~15;
        array = GC.AllocateArray<T>(checked(length + (CacheLine / sizeof(T))), pinned: true);
        start = (T*)(((nint)Unsafe.AsPointer(ref array[0]) + CacheLine - 1) & -CacheLine);
    }

    /// <summary>The elements, padding included: a multiple of 16.</summary>
    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref *start, length);
    }
}
