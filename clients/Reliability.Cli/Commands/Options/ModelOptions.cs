using System.CommandLine;
using Reliability.Cli.Import;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>A model given by its parameters, in place of data: a power law or, with --distribution, the life of a replaced part.</summary>
internal sealed class ModelOptions : OptionGroup
{
    private readonly Option<double?> beta;
    private readonly Option<double?> theta;
    private readonly Option<string?> distribution;
    private readonly Option<double?> mean;
    private readonly Option<double?> deviation;
    private readonly Option<double?> mu;
    private readonly Option<double?> sigma;
    private readonly Option<TimeUnit?> unit;

    public ModelOptions()
    {
        beta = Number("--beta", "The shape β of the power law, or of a Weibull life.", "power_law.beta", "weibull.shape");
        theta = Number("--theta", "Its scale θ: the age by which one failure is expected.", "power_law.theta", "weibull.scale");
        beta.Aliases.Add("--shape");
        theta.Aliases.Add("--scale");
        distribution = Add(Choice.Create("--distribution", "The life of a part that is replaced, in place of a power law.", "weibull", "exponential", "normal", "lognormal"));
        mean = Number("--mean", "The mean of an exponential or normal life.", "exponential.mean", "normal.mean");
        deviation = Number("--standard-deviation", "The standard deviation of a normal life.", "normal.standard_deviation");
        mu = Number("--mu", "The mean of the logarithm of a lognormal life.", "lognormal.mu");
        sigma = Number("--sigma", "The standard deviation of that logarithm.", "lognormal.sigma");
        unit = Add(TimeUnitOption.Create("The unit of the model and of all ages. Default: hours."));
    }

    public TimeUnit Unit(ParseResult parsed) => parsed.GetValue(unit) ?? TimeUnit.Hour;

    public PowerLaw PowerLaw(ParseResult parsed) => new() { Beta = Required(parsed, beta), Theta = Required(parsed, theta) };

    /// <summary>The life distribution, or null for a power law. It refuses the parameters and options of any other model.</summary>
    public LifeDistribution? Distribution(ParseResult parsed, IEnumerable<Option> ofPowerLaw, IEnumerable<Option> ofLife)
    {
        string? family = parsed.GetValue(distribution);
        Option<double?>[] own = family switch { "exponential" => [mean], "normal" => [mean, deviation], "lognormal" => [mu, sigma], _ => [beta, theta] };
        var others = new Option[] { beta, theta, mean, deviation, mu, sigma }.Except(own).Concat(family is null ? ofLife : ofPowerLaw);
        if (others.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new BadInputException(family is null
                ? $"{idle.Name} needs {distribution.Name}."
                : $"{idle.Name} has no use with {distribution.Name} {family}, a replaced part whose life is given by {string.Join(" and ", own.Select(option => option.Name))}.");
        }

        return family switch
        {
            null => null,
            "weibull" => new() { Weibull = new() { Shape = Required(parsed, beta), Scale = Required(parsed, theta) } },
            "exponential" => new() { Exponential = new() { Mean = Required(parsed, mean) } },
            "normal" => new() { Normal = new() { Mean = Required(parsed, mean), StandardDeviation = Required(parsed, deviation) } },
            _ => new() { Lognormal = new() { Mu = Required(parsed, mu), Sigma = Required(parsed, sigma) } },
        };
    }

    private static double Required(ParseResult parsed, Option<double?> option) => parsed.GetValue(option) ?? throw new BadInputException($"{option.Name} is required.");
}
