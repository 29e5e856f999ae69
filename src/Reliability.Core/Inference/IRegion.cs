namespace Reliability.Core.Inference;

/// <summary>The models that the data do not reject, and the intervals that follow from them.</summary>
internal interface IRegion<TModel>
{
    /// <summary>The interval for a quantity. A bound is absent where the region does not close.</summary>
    Interval Bounds(Func<TModel, double> quantity);

    /// <summary>The interval for an age or another positive quantity, which may span many powers of ten.</summary>
    Interval PositiveBounds(Func<TModel, double> quantity);

    /// <summary>The interval for a probability, which always has both bounds.</summary>
    Interval ProbabilityBounds(Func<TModel, double> probability);

    double Greatest(Func<TModel, double> quantity);

    /// <summary>Enough of the edge to draw a confidence band from, given some sections through the band.</summary>
    IReadOnlyList<TModel> Outline(IEnumerable<Func<TModel, double>> sections);
}
