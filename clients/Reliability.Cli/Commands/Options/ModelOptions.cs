using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>A model given by its parameters, in place of data: a power law or, with --distribution, the life of a replaced part.</summary>
internal sealed class ModelOptions : OptionGroup
{
    private readonly Option<double?> beta;
    private readonly Option<double?> theta;
    private readonly Option<string?> distribution;
    private readonly ModesOption modes = new();
    private readonly Option<TimeUnit?> unit;
    private readonly ProcessOptions process = new();
    private readonly Dictionary<string, Option<double?>> parameters = [];

    public ModelOptions()
    {
        beta = Number(
            "--beta", "The shape β of the power law, or of a life.", "power_law.beta", "process.beta", "shape");
        theta = Number(
            "--theta",
            "Its scale θ: the age by which one failure is expected.",
            ["power_law.theta", "process.theta", "scale"]);
        beta.Aliases.Add("--shape");
        theta.Aliases.Add("--scale");
        (parameters["shape"], parameters["scale"]) = (beta, theta);
        distribution = OneOf<LifeFamily>(
            "--distribution", "The life of a part that is replaced, in place of a power law.");

        // The contract says which parameters there are, so that a new family needs nothing here.
        var uses = Enum.GetValues<LifeFamily>()[1..]
            .SelectMany(family => Parameters(family).Select(parameter => (Name: NameOf(parameter), Family: family)))
            .Where(use => !parameters.ContainsKey(use.Name))
            .ToLookup(use => use.Name, use => ContractWords.Of(use.Family));
        foreach (var families in uses)
        {
            string description = $"A parameter of --distribution {string.Join(" or ", families)}.";
            parameters[families.Key] = Number($"--{families.Key.Replace('_', '-')}", description, families.Key);
        }

        Include(modes);
        unit = Add(TimeUnitOption.Create("The unit of the model and of all ages. Default: hours."));
        Include(process);
    }

    protected override string Topic => "The model";

    public override string? Locate(string fieldPath) => modes.Locate(fieldPath) ?? base.Locate(fieldPath);

    public TimeUnit Unit(ParseResult parsed) => parsed.GetValue(unit) ?? TimeUnit.Hour;

    public PowerLaw PowerLaw(ParseResult parsed) => new() { Beta = Required(parsed, beta), Theta = Required(parsed, theta) };

    /// <summary>The repair process, or null when the options give no more than a power law.</summary>
    public RepairProcess? Process(ParseResult parsed) => process.Process(parsed, beta, theta);

    /// <summary>The life distribution, or null for a power law. It refuses the parameters and options of any other model.</summary>
    public LifeDistribution? Distribution(ParseResult parsed, IEnumerable<Option> ofPowerLaw, IEnumerable<Option> ofLife)
    {
        string? family = parsed.GetValue(distribution);
        var chosen = ContractWords.Parse<LifeFamily>(family);
        Option[] own = family is null ? [beta, theta]
            : chosen == LifeFamily.Modes ? [modes.Modes]
            : [.. Parameters(chosen).Select(OptionOf)];
        var others = parameters.Values.Append<Option>(modes.Modes).Except(own)
            .Concat(family is null ? ofLife : ofPowerLaw.Concat(process.Options));
        if (others.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new BadInputException(family is null
                ? $"{idle.Name} needs {distribution.Name}."
                : $"{idle.Name} has no use with {distribution.Name} {family}, a replaced part whose life is given by {string.Join(" and ", own.Select(option => option.Name))}.");
        }

        if (family is null || chosen == LifeFamily.Modes)
        {
            return family is null ? null : new() { Modes = modes.Life(parsed) };
        }

        var life = new LifeDistribution();
        object values = Activator.CreateInstance(FieldOf(chosen).PropertyType)!;
        Array.ForEach(Parameters(chosen), each => each.SetValue(values, Required(parsed, OptionOf(each))));
        FieldOf(chosen).SetValue(life, values);
        return life;
    }

    // The generated classes are asked, since loading the contract's descriptors would slow every start.
    private static PropertyInfo FieldOf(LifeFamily family) => typeof(LifeDistribution).GetProperty(family.ToString())!;

    private static PropertyInfo[] Parameters(LifeFamily family) =>
        Array.FindAll(FieldOf(family).PropertyType.GetProperties(), each => each.PropertyType == typeof(double));

    private static string NameOf(PropertyInfo parameter) => JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name);

    private Option<double?> OptionOf(PropertyInfo parameter) => parameters[NameOf(parameter)];

    private static double Required(ParseResult parsed, Option<double?> option) => parsed.GetValue(option) ?? throw new BadInputException($"{option.Name} is required.");
}
