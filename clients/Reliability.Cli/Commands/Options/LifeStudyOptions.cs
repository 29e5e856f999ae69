using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which life distributions to fit and how, and the figures wanted of them.</summary>
internal sealed class LifeStudyOptions : FamilyOptions
{
    private readonly Option<string?> bLives;
    private readonly Option<string?> ages;
    private readonly Option<double?> missionTime;
    private readonly Option<string?> bounds;
    private readonly AtOption at;
    private readonly Option<double?> forecast;
    private readonly Option<double?> period;
    private readonly Option<double?> precision;
    private readonly Option<double?> standardErrors;

    public LifeStudyOptions()
    {
        bLives = Add(new Option<string?>("--b-lives") { Description = "The percentages failed whose ages to give. Default: 1,10,50.", HelpName = "A,B,C" }, "b_life_percents");
        ages = Add(new Option<string?>("--at-ages") { Description = "The ages at which to give reliability and hazard.", HelpName = "A,B,C" }, "fit_options.ages");
        missionTime = Number("--mission-time", "Also give the chance of lasting this much longer from each of --at-ages.", "mission_time");
        bounds = OneOf<BoundSide>(
            "--bounds", "Give one-sided bounds at --confidence, in place of intervals.", "bounds");
        at = Include(new AtOption());
        forecast = Number(
            "--forecast", "Forecast the parts in service over this much further time.", "forecast.span", "forecast");
        period = Number("--period", "The length of each period of the forecast. Default: a year.", "forecast.period");
        precision = Number("--precision", "The error allowed in the mean, for the data-sufficiency test. Default: 0.05.", "precision");
        standardErrors = Number("--standard-errors", "The k of that test. Default: the normal quantile of --confidence.", "standard_errors");
    }

    public override LifeFitOptions Fit(ParseResult parsed)
    {
        double[] Numbers(Option<string?> option) => parsed.GetValue(option) is { } text ? NumberList.Parse(text, option.Name) : [];

        var options = base.Fit(parsed);
        options.BLifePercents.AddRange(Numbers(bLives));
        options.Ages.AddRange(Numbers(ages));
        parsed.IfGiven(missionTime, value => options.MissionTime = value);
        options.Bounds = parsed.Chosen<BoundSide>(bounds);
        options.At.AddRange(at.Values(parsed));
        return options;
    }

    /// <summary>The forecast, or null when none is asked for.</summary>
    public LifeForecastOptions? Forecast(ParseResult parsed)
    {
        LifeForecastOptions? options = null;
        parsed.IfGiven(forecast, span => options = new() { Span = span });
        parsed.IfGiven(period, length =>
            (options ?? throw new BadInputException($"{period.Name} needs {forecast.Name}.")).Period = length);
        return options;
    }

    /// <summary>The options of the data-sufficiency test, or null when none is given.</summary>
    public SufficiencyOptions? Sufficiency(ParseResult parsed)
    {
        SufficiencyOptions? options = null;
        parsed.IfGiven(precision, value => (options ??= new()).Precision = value);
        parsed.IfGiven(standardErrors, value => (options ??= new()).StandardErrors = value);
        return options;
    }
}
