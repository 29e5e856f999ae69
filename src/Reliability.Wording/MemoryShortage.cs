namespace Reliability.Wording;

internal static class MemoryShortage
{
    public const string Advice = "The input needs more memory than there is. Split it by asset or by component, "
        + "or leave out the columns that are not needed, or use a machine with more memory.";
}
