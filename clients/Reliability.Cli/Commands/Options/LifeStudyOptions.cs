using System.CommandLine;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which life distributions to fit and how, and the figures wanted of them.</summary>
internal sealed class LifeStudyOptions : OptionGroup
{
    private readonly Option<string?> distribution;
    private readonly Option<string?> method;
    private readonly Option<double?> shape;
    private readonly Option<string?> bLives;
    private readonly Option<string?> ages;
    private readonly Option<double?> missionTime;
    private readonly Option<double?> precision;
    private readonly Option<double?> standardErrors;

    public LifeStudyOptions()
    {
        distribution = Add(Choice.Create("--distribution", "The family to fit. Default: auto, the best of the four.", "auto", "weibull", "exponential", "normal", "lognormal"));
        method = Add(Choice.Create("--method", "Maximum likelihood (the default), or median-rank regression of Y on X or X on Y.", "mle", "rank-regression", "rank-regression-x-on-y"));
        shape = Number("--shape", "A Weibull shape known from experience, for few or no failures (Weibayes).", "weibull_shape");
        shape.Aliases.Add("--beta");
        bLives = Add(new Option<string?>("--b-lives") { Description = "The percentages failed whose ages to give. Default: 1,10,50.", HelpName = "A,B,C" }, "b_life_percents");
        ages = Add(new Option<string?>("--at-ages") { Description = "The ages at which to give reliability and hazard.", HelpName = "A,B,C" }, "fit.ages");
        missionTime = Number("--mission-time", "Also give the chance of lasting this much longer from each of --at-ages.", "mission_time");
        precision = Number("--precision", "The error allowed in the mean, for the data-sufficiency test. Default: 0.05.", "precision");
        standardErrors = Number("--standard-errors", "The k of that test. Default: the normal quantile of --confidence.", "standard_errors");
    }

    public LifeFitOptions Fit(ParseResult parsed)
    {
        double[] Numbers(Option<string?> option) => parsed.GetValue(option) is { } text ? NumberList.Parse(text, option.Name) : [];

        var options = new LifeFitOptions
        {
            Family = parsed.GetValue(distribution) is { } name and not "auto" ? Enum.Parse<LifeFamily>(name, ignoreCase: true) : LifeFamily.Unspecified,
            Method = parsed.GetValue(method) switch
            {
                "rank-regression" => LifeFitMethod.RankRegression,
                "rank-regression-x-on-y" => LifeFitMethod.RankRegressionXOnY,
                _ => LifeFitMethod.MaximumLikelihood,
            },
            BLifePercents = { Numbers(bLives) },
            Ages = { Numbers(ages) },
        };
        parsed.IfGiven(shape, value => options.WeibullShape = value);
        parsed.IfGiven(missionTime, value => options.MissionTime = value);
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
