using OxyPlot;

namespace Reliability.Reporting.Charts;

/// <summary>Okabe and Ito's colours, which stay apart under each kind of colour blindness. Lines differ in their dashes too.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1d2733");
    public static readonly OxyColor Grey = OxyColor.Parse("#8793a0");
    public static readonly OxyColor Rule = OxyColor.Parse("#e6eaee");
    public static readonly OxyColor Blue = OxyColor.Parse("#0072b2");
    public static readonly OxyColor Sky = OxyColor.Parse("#56b4e9");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#d55e00");
    public static readonly OxyColor Green = OxyColor.Parse("#009e73");
    public static readonly OxyColor Orange = OxyColor.Parse("#e69f00");
    public static readonly OxyColor Purple = OxyColor.Parse("#cc79a7");

    public static IReadOnlyList<Pen> Pens { get; } =
        [new(Blue), new(Vermilion, LineStyle.Dash), new(Green, LineStyle.DashDot), new(Purple, LineStyle.LongDash), new(Orange, LineStyle.Dot)];

    /// <summary>One of sixteen pens that differ from each other and from the first.</summary>
    public static Pen Further(int index) =>
        new(Pens[1 + (index % 4)].Colour, Pens[1 + ((index + (index / 4)) % 4)].Style);

    /// <summary>Steps of the viridis scale, from light to dark, which also keep their order in grey.</summary>
    public static IReadOnlyList<OxyColor> Scale { get; } =
        [.. "#fde725 #a0da39 #4ac16d #1fa187 #277f8e #365c8d #46327e".Split(' ').Select(OxyColor.Parse)];
}

internal sealed record Pen(OxyColor Colour, LineStyle Style = LineStyle.Solid, double Thickness = 2);
