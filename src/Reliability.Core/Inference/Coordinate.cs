namespace Reliability.Core.Inference;

/// <summary>
/// One variable of a likelihood, and the range that it is searched in. Choose it free of the unit of time, and so that
/// a step of 1 changes the model markedly: the logarithm of a shape, or the logit of a share.
/// </summary>
/// <param name="Logarithmic">Whether searches step in its logarithm, though derivatives are in the variable.</param>
internal readonly record struct Coordinate(double Least, double Most, bool Logarithmic = false)
{
    public static Coordinate Unbounded => new(-1e17, 1e17);

    /// <summary>A value on the line that searches step along.</summary>
    public double ToLine(double value) => Logarithmic ? Math.Log(value) : value;

    public double FromLine(double position) => Logarithmic ? Math.Exp(position) : position;

    /// <summary>How fast the variable grows along that line.</summary>
    public double Stretch(double value) => Logarithmic ? value : 1;
}
