using System.Reflection;
using System.Runtime.Loader;
using ScottPlot;
using SkiaSharp;

namespace NfProj.Captures;

/// <summary>A font that comes with the tool. A server or a container may have none, and would draw no labels.</summary>
internal sealed class PlotFont : IFontResolver
{
    private static readonly Lazy<PlotFont> Installed = new(() =>
    {
        var font = new PlotFont();
        Fonts.FontResolvers.Insert(0, font);
        Fonts.Default = font._typeface.FamilyName;
        return font;
    });

    private readonly SKTypeface _typeface = SKTypeface.FromData(SKData.CreateCopy(ReadInter()));

    /// <summary>Makes this the font of every plot.</summary>
    public static PlotFont Install() => Installed.Value;

    /// <summary>
    /// The text with a question mark for each character that the font lacks, control characters included.
    /// </summary>
    public string Drawable(string text) => string.Concat(text.Select(c => _typeface.ContainsGlyph(c) ? c : '?'));

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        _typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => _typeface;

    // The package keeps its files in one resource: the index's length, a version, a count, the entries, then the data.
    private static byte[] ReadInter()
    {
        using Stream embedded = typeof(PlotFont).Assembly.GetManifestResourceStream("InterPackage")!;
        Assembly package = AssemblyLoadContext.Default.LoadFromStream(embedded);
        using var reader = new BinaryReader(package.GetManifestResourceStream("!AvaloniaResources")!);
        int dataStart = sizeof(int) + reader.ReadInt32();
        _ = reader.ReadInt64();
        while (true)
        {
            (string path, int offset, int size) = (reader.ReadString(), reader.ReadInt32(), reader.ReadInt32());
            if (path.EndsWith("Inter-Regular.ttf", StringComparison.Ordinal))
            {
                reader.BaseStream.Position = dataStart + offset;
                return reader.ReadBytes(size);
            }
        }
    }
}
