using System.CommandLine;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which life distribution to fit, and how.</summary>
internal class FamilyOptions : OptionGroup
{
    private readonly Option<string?> distribution;
    private readonly Option<string?> method;
    private readonly Option<double?> shape;

    public FamilyOptions()
    {
        const string Families = "The family to fit. Default: auto, the best of the first four. With all, of every one.";
        string[] families = ["auto", "all", .. ContractWords.All<LifeFamily>().Where(word => word != "modes")];
        distribution = Add(Choice.Create("--distribution", Families, families), "family", "all_families");
        const string Methods = "Maximum likelihood (the default), or median-rank regression of Y on X or X on Y.";
        string[] words = ["mle", "rank-regression", "rank-regression-x-on-y"];
        method = Add(Choice.Create("--method", Methods, words), "fit_options.method");
        shape = Number("--shape", "A Weibull shape known from experience, for few or no failures (Weibayes).", "weibull_shape");
        shape.Aliases.Add("--beta");
    }

    protected override string Topic => "Fitting";

    public virtual LifeFitOptions Fit(ParseResult parsed)
    {
        var options = new LifeFitOptions
        {
            Family = parsed.Chosen<LifeFamily>(distribution),
            AllFamilies = parsed.GetValue(distribution) == "all",
            Method = parsed.GetValue(method) switch
            {
                "rank-regression" => LifeFitMethod.RankRegression,
                "rank-regression-x-on-y" => LifeFitMethod.RankRegressionXOnY,
                "mle" => LifeFitMethod.MaximumLikelihood,
                _ => LifeFitMethod.Unspecified,
            },
        };
        parsed.IfGiven(shape, value => options.WeibullShape = value);
        return options;
    }
}
