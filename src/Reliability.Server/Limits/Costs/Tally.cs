namespace Reliability.Server.Limits;

/// <summary>The values of one field, anywhere in a request. A text or a message counts as its bytes.</summary>
internal record struct Tally(long Count, double Sum, double Least, double Greatest)
{
    public readonly bool IsSet => Greatest > 0;

    public void Add(double value)
    {
        // Such a value will be refused as bad input. Until then it must not lower the estimate.
        value = value > 0 ? value : 0;
        Least = Count++ == 0 ? value : Math.Min(Least, value);
        Greatest = Math.Max(Greatest, value);
        Sum += value;
    }
}
