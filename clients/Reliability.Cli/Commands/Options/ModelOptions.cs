using System.CommandLine;
using Reliability.Cli.Import;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>A model given by its parameters, in place of data.</summary>
internal sealed class ModelOptions : OptionGroup
{
    private readonly Option<double?> beta;
    private readonly Option<double?> theta;
    private readonly Option<TimeUnit?> unit;

    public ModelOptions()
    {
        beta = Number("--beta", "The shape β of the power law.", "power_law.beta");
        theta = Number("--theta", "Its scale θ: the age by which one failure is expected.", "power_law.theta");
        unit = Add(TimeUnitOption.Create("The unit of the model and of all ages. Default: hours."));
    }

    public TimeUnit Unit(ParseResult parsed) => parsed.GetValue(unit) ?? TimeUnit.Hour;

    public PowerLaw PowerLaw(ParseResult parsed) => new() { Beta = Required(parsed, beta), Theta = Required(parsed, theta) };

    private static double Required(ParseResult parsed, Option<double?> option) => parsed.GetValue(option) ?? throw new BadInputException($"{option.Name} is required.");
}
