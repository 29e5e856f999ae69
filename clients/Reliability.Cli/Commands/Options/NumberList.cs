namespace Reliability.Cli.Commands.Options;

internal static class NumberList
{
    /// <summary>Numbers between commas. A part such as the 000 of 1,000 shows that the commas meant something else.</summary>
    public static double[] Parse(string text, string option) => Array.ConvertAll(text.Split(','), part => part is ['0', >= '0' and <= '9', ..]
        ? throw new BadInputException($"{option}: commas separate the numbers of a list, so write \"{text}\" without thousands separators.")
        : NumberOption.Parse(part, option));
}
