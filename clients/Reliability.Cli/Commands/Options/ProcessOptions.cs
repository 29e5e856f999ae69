using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>A repair process given by its parameters, but for β and θ, which other models share.</summary>
internal sealed class ProcessOptions : ProcessKindOptions
{
    private readonly List<(Option<double?> Option, Action<RepairProcess, double> Set)> parameters = [];

    public ProcessOptions()
        : base(forFit: false)
    {
        Parameter("q", "The share of the wear that a Kijima repair leaves, from 0 to 1.", (to, value) => to.Q = value);
        Parameter("rho", "The share of the wear that an overhaul takes back.", (to, value) => to.Rho = value);
        Parameter("beta2", "The shape of a bathtub's rising part.", (to, value) => to.Beta2 = value);
        Parameter("theta2", "The scale of a bathtub's rising part.", (to, value) => to.Theta2 = value);
        Parameter("initial_rate", "The log-linear failure rate at age 0.", (to, value) => to.InitialRate = value);
        Parameter("growth", "The log-linear rate's growth for each unit of time.", (to, value) => to.Growth = value);
        Parameter("frailty_variance", "How much the units' rates differ.", (to, value) => to.FrailtyVariance = value);
        Parameter("rate_ratio", "What factors multiply the failure rate by.", (to, value) => to.RateRatio = value);
    }

    public override IEnumerable<Option> Options => base.Options.Concat(parameters.Select(each => each.Option));

    /// <summary>The process, or null when none of these options is given.</summary>
    public RepairProcess? Process(ParseResult parsed, Option<double?> beta, Option<double?> theta)
    {
        if (FirstGiven(parsed) is null)
        {
            return null;
        }

        var process = new RepairProcess
        {
            RepairModel = Repair(parsed),
            Intensity = Intensity(parsed),
            OverhaulModel = Overhaul(parsed),
        };
        parsed.IfGiven(beta, value => process.Beta = value);
        parsed.IfGiven(theta, value => process.Theta = value);
        parameters.ForEach(each => parsed.IfGiven(each.Option, value => each.Set(process, value)));
        return process;
    }

    private void Parameter(string field, string description, Action<RepairProcess, double> set) =>
        parameters.Add((Number($"--{field.Replace('_', '-')}", description, $"process.{field}"), set));
}
