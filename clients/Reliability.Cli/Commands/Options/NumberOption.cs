using System.CommandLine;
using System.Globalization;

namespace Reliability.Cli.Commands.Options;

/// <summary>Numbers in options have one form: digits, a decimal point and an exponent, with no thousands separators.</summary>
internal static class NumberOption
{
    private const NumberStyles Form = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static Option<double?> Create(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "NUMBER",
        CustomParser = result =>
        {
            try
            {
                return Parse(result.Tokens[0].Value, name);
            }
            catch (BadInputException error)
            {
                result.AddError(error.Message);
                return null;
            }
        },
    };

    public static double Parse(string text, string optionName)
    {
        text = text.Trim();
        if (!double.TryParse(text, Form, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
        {
            throw new BadInputException(
                $"{optionName}: \"{text}\" is not a finite number in the form 1250000, 208333.333 or 1e-6, "
                + "with a decimal point and no thousands separators.");
        }

        // Nobody needs the last zero of 250.000 for a decimal, and much of the world writes thousands that way.
        if (LooksGrouped(text.AsSpan().TrimStart("+-")))
        {
            string grouped = text.Replace(".", "", StringComparison.Ordinal);
            string readings = string.Create(CultureInfo.InvariantCulture, $"{value} or {grouped}");
            throw new BadInputException($"{optionName}: \"{text}\" could be {readings}. Write the one that you mean.");
        }

        return value;
    }

    private static bool LooksGrouped(ReadOnlySpan<char> digits) =>
        digits is [not '0', .., '.', _, _, '0'] and { Length: <= 7 } && !digits.ContainsAny('e', 'E');
}
