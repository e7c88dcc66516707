namespace System;

/// <summary>nanoFramework's view of part of a byte array.</summary>
public readonly ref struct SpanByte
{
    public SpanByte(byte[] array) => Bytes = array;

    public SpanByte(byte[] array, int start, int length) => Bytes = array.AsSpan(start, length);

    public int Length => Bytes.Length;

    internal Span<byte> Bytes { get; }

    public static implicit operator SpanByte(byte[] array) => new(array);
}
