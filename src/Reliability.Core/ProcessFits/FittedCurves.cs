namespace Reliability.Core.ProcessFits;

/// <summary>
/// The fitted rate along the systems' own histories, averaged over those that were watched at each age. It answers to
/// the mean cumulative function under any repairs, overhauls and factors.
/// </summary>
internal static class FittedCurves
{
    private const int Bands = 120;

    public static (Curve Cumulative, Curve Rate) Of(ProcessFit fit)
    {
        double width = fit.Records.Unit / Bands;
        double[] hazards = new double[Bands], times = new double[Bands];
        foreach (var (track, process) in fit.Records.Tracks.Zip(fit.OfEachSystem()))
        {
            foreach (var (start, virtualStart, length, _) in track.Stretches(process.Restoration))
            {
                for (int band = (int)(start / width); band < Bands && band * width < start + length; band++)
                {
                    double from = Math.Max(start, band * width);
                    double time = Math.Max(0, Math.Min(start + length, (band + 1) * width) - from);
                    hazards[band] += process.Intensity.Over(virtualStart + (from - start), time);
                    times[band] += time;
                }
            }
        }

        int[] watched = [.. Enumerable.Range(0, Bands).Where(band => times[band] > 0)];
        double[] rates = Array.ConvertAll(watched, band => hazards[band] / times[band]);
        double sum = 0;
        return (
            new([.. watched.Select(band => (band + 1) * width)], Array.ConvertAll(rates, rate => sum += rate * width)),
            new([.. watched.Select(band => (band + 0.5) * width)], rates));
    }
}
