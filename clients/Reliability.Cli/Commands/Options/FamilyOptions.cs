using System.CommandLine;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which life distribution to fit, and how.</summary>
internal class FamilyOptions : OptionGroup
{
    private readonly Option<string?> distribution;
    private readonly Option<string?> method;
    private readonly Option<double?> shape;

    public FamilyOptions()
    {
        distribution = Add(Choice.Create("--distribution", "The family to fit. Default: auto, the best of the four.", "auto", "weibull", "exponential", "normal", "lognormal"));
        method = Add(Choice.Create("--method", "Maximum likelihood (the default), or median-rank regression of Y on X or X on Y.", "mle", "rank-regression", "rank-regression-x-on-y"));
        shape = Number("--shape", "A Weibull shape known from experience, for few or no failures (Weibayes).", "weibull_shape");
        shape.Aliases.Add("--beta");
    }

    public virtual LifeFitOptions Fit(ParseResult parsed)
    {
        var options = new LifeFitOptions
        {
            Family = parsed.GetValue(distribution) is { } name and not "auto" ? Enum.Parse<LifeFamily>(name, ignoreCase: true) : LifeFamily.Unspecified,
            Method = parsed.GetValue(method) switch
            {
                "rank-regression" => LifeFitMethod.RankRegression,
                "rank-regression-x-on-y" => LifeFitMethod.RankRegressionXOnY,
                _ => LifeFitMethod.MaximumLikelihood,
            },
        };
        parsed.IfGiven(shape, value => options.WeibullShape = value);
        return options;
    }
}
