using System.Numerics.Tensors;

namespace Reliability.Core.Inference;

/// <summary>
/// The models on one hill of a likelihood that lie within χ²/2 of its top. A profile-likelihood bound is found by
/// walking along the region's edge for as long as the quantity gains. That takes a few Newton steps in any number of
/// coordinates, where <see cref="LikelihoodRegion{TModel}"/> would trace a surface.
/// </summary>
internal sealed class ClimbedRegion<TModel> : IRegion<TModel>
{
    private const int MostSteps = 60;

    // In standard errors.
    private const double DifferenceStep = 1e-5;
    private const double LeastGain = 1e-7;
    private const double LeastGainWhenOpen = 0.02;

    private readonly Likelihood likelihood;
    private readonly Func<double[], TModel> modelAt;
    private readonly RegionSettings settings;
    private readonly Expansion top;
    private readonly double floor;
    private readonly double slack;
    private List<double[]>? starts;

    /// <param name="parameters">Those of a model, which a joint region counts.</param>
    public ClimbedRegion(
        Likelihood likelihood, double[] top, Func<double[], TModel> modelAt, RegionSettings settings, int parameters)
    {
        this.top = likelihood.Expand(top);
        bool isQuadratic = settings.Method == IntervalMethod.NormalApproximation;
        this.likelihood = isQuadratic ? new Paraboloid(likelihood, this.top) : likelihood;
        (this.modelAt, this.settings) = (modelAt, settings);
        floor = this.top.Value - (settings.Deviance(parameters) / 2);
        slack = 1e-9 + (1e-14 * Math.Abs(floor));
    }

    /// <summary>A coordinate whose range is the model's own, so that a bound may lie at its end.</summary>
    public int? BoundedCoordinate { get; init; }

    private IEnumerable<int> Free => Enumerable.Range(likelihood.Held, top.Point.Length - likelihood.Held);

    public Interval Bounds(Func<TModel, double> quantity)
    {
        double? Bound(int side) => Extreme(model => side * quantity(model)) is { IsOpen: false } end
            && double.IsFinite(end.Value) ? side * end.Value : null;

        return new(Bound(-1), Bound(1), settings.Level, settings.Method);
    }

    public Interval PositiveBounds(Func<TModel, double> quantity)
    {
        static double? Exp(double? log) => log is > -700 and < 700 ? Math.Exp(log.Value) : null;

        var logs = Bounds(model => Math.Log(Math.Max(0, quantity(model))));
        return logs with { Lower = Exp(logs.Lower), Upper = Exp(logs.Upper) };
    }

    public Interval ProbabilityBounds(Func<TModel, double> probability) =>
        new(-Greatest(model => -probability(model)), Greatest(probability), settings.Level, settings.Method);

    public double Greatest(Func<TModel, double> quantity) => Extreme(quantity).Value;

    public IReadOnlyList<TModel> Outline(IEnumerable<Func<TModel, double>> sections)
    {
        var ends = sections.SelectMany(section => new[] { Extreme(model => -section(model)), Extreme(section) });
        return [.. ends.Select(end => end.Point).Concat(Starts()).Select(modelAt)];
    }

    private (double[] Point, double Value, bool IsOpen) Extreme(Func<TModel, double> quantity)
    {
        double Height(double[] point) => quantity(modelAt(point));

        // A quantity may jump, or be flat at the top, so the walk sets out from the best of several points.
        var (point, value) = Starts().Select(start => (start, Height(start))).MaxBy(start => start.Item2);
        double gained = 0, reach = 1;
        int count = 0;
        for (; count < MostSteps && double.IsFinite(value); count++)
        {
            double[] slope = Slope(Height, point, value);
            if (Outward(likelihood.Expand(point), slope) is not var (step, error)
                || !(TensorPrimitives.Dot<double>(step, slope) > LeastGain * error))
            {
                break;
            }

            double before = value, share = Math.Min(3 * reach, JointAscent.Reach(likelihood, point, step));
            for (int attempt = 0; attempt < 10 && value == before; attempt++, share /= 3)
            {
                if (Inside(JointAscent.Along(likelihood, point, step, share)) is { } next
                    && Height(next) is var height && height > value)
                {
                    (point, value, reach) = (next, height, share);
                }
            }

            gained = (value - before) / error;
            if (!(gained > LeastGain))
            {
                break;
            }
        }

        bool wanders = count == MostSteps && gained > LeastGainWhenOpen;
        return (point, value, wanders || Free.Any(index => index != BoundedCoordinate && IsAtEnd(point, index)));
    }

    private bool IsAtEnd(double[] point, int index) =>
        point[index] <= likelihood.Coordinates[index].Least || point[index] >= likelihood.Coordinates[index].Most;

    /// <summary>The top, and a point near the edge on either side of it in each independent direction.</summary>
    private List<double[]> Starts()
    {
        if (starts is not null)
        {
            return starts;
        }

        starts = [top.Point];
        var system = NewtonSystem.Of(top, Free);
        for (int direction = 0; system is not null && direction < 2 * Free.Count(); direction++)
        {
            double[] errors = new double[top.Point.Length];
            errors[direction / 2] = (direction % 2 == 0 ? 1 : -1) * Math.Sqrt(2 * (top.Value - floor));
            double[] step = system.Unwhitened(errors);
            double reach = JointAscent.Reach(likelihood, top.Point, step);
            starts.AddRange(Enumerable.Range(0, 8)
                .Select(halvings => Inside(JointAscent.Along(likelihood, top.Point, step, reach / (1 << halvings))))
                .OfType<double[]>()
                .Take(1));
        }

        return starts;
    }

    private double[] Slope(Func<double[], double> height, double[] point, double value)
    {
        double[] slope = new double[point.Length];
        foreach (int index in Free)
        {
            var coordinate = likelihood.Coordinates[index];
            double error = 1 / Math.Sqrt(Math.Abs(top.Curvature(index)));
            double step = DifferenceStep * double.MinNumber(error, coordinate.Stretch(point[index]));
            double[] moved = [.. point];
            moved[index] += point[index] + step > coordinate.Most ? -step : step;
            double change = (height(moved) - value) / (moved[index] - point[index]);
            slope[index] = double.IsFinite(change) ? change : 0;
        }

        return slope;
    }

    /// <summary>The step to the bound if the likelihood were quadratic, and the quantity's standard error.</summary>
    private (double[] Step, double Error)? Outward(Expansion here, double[] slope)
    {
        double error = 0;
        var found = JointAscent.Step(likelihood, here, system =>
        {
            double[] uphill = system.Solve(here.Gradient), outward = system.Solve(slope);
            double room = here.Value - floor + (TensorPrimitives.Dot<double>(uphill, here.Gradient) / 2);
            error = Math.Sqrt(TensorPrimitives.Dot<double>(outward, slope));
            TensorPrimitives.MultiplyAdd<double>(outward, Math.Sqrt(2 * Math.Max(0, room)) / error, uphill, outward);
            return outward;
        });
        return found is null ? null : (found.Value.Step, error);
    }

    /// <summary>The point itself, or the nearest one on the edge; nothing when that is not close by.</summary>
    private double[]? Inside(double[] point)
    {
        double before = floor - 20;
        for (int count = 0; count < 8; count++)
        {
            var here = likelihood.Expand(point);
            if (here.Value >= floor - slack)
            {
                return point;
            }

            if (!(here.Value > before)
                || JointAscent.Step(likelihood, here, system => system.Solve(here.Gradient)) is not var (step, _, _))
            {
                return null;
            }

            double wanted = 2 * (floor - here.Value) / TensorPrimitives.Dot<double>(step, here.Gradient);
            double share = wanted is >= 0 and < 1 ? 1 - Math.Sqrt(1 - wanted) : 1;
            share = Math.Min(share, JointAscent.Reach(likelihood, point, step));
            (point, before) = (JointAscent.Along(likelihood, point, step, share), here.Value);
        }

        return null;
    }

    /// <summary>The second-order expansion about the top, whose intervals are the normal approximation's.</summary>
    private sealed class Paraboloid(Likelihood exact, Expansion top) : Likelihood(exact.Coordinates, exact.Held)
    {
        public override double At(double[] point) => Expand(point).Value;

        public override Expansion Expand(double[] point)
        {
            double[] gradient = new double[point.Length];
            double value = top.Value;
            for (int row = Held; row < point.Length; row++)
            {
                for (int column = Held; column < point.Length; column++)
                {
                    double bend = top.Hessian[Expansion.Cell(Math.Max(row, column), Math.Min(row, column))];
                    gradient[row] += bend * (point[column] - top.Point[column]);
                }

                value += gradient[row] * (point[row] - top.Point[row]) / 2;
            }

            return new(point, value, gradient, top.Hessian);
        }
    }
}
