using ScottPlot;
using SkiaSharp;

namespace NfProj.Captures;

/// <summary>The font inside this assembly. A server or a container may have none, and would draw no labels.</summary>
internal sealed class PlotFont : IFontResolver
{
    private static readonly Lazy<PlotFont> Installed = new(() =>
    {
        var font = new PlotFont();
        Fonts.FontResolvers.Insert(0, font);
        Fonts.Default = font._typeface.FamilyName;
        return font;
    });

    private readonly SKTypeface _typeface =
        SKTypeface.FromStream(typeof(PlotFont).Assembly.GetManifestResourceStream("PlotFont.ttf"));

    /// <summary>Makes this the font of every plot.</summary>
    public static PlotFont Install() => Installed.Value;

    /// <summary>
    /// The text with a question mark for each character that the font lacks, control characters included.
    /// </summary>
    public string Drawable(string text) => string.Concat(text.Select(c => _typeface.ContainsGlyph(c) ? c : '?'));

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        _typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => _typeface;
}
