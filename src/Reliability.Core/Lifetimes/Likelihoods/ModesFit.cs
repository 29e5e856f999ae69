using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Independent failure modes together. With exact ages the likelihood is the sum of the modes' own. A failure interval
/// ties them together, and they are then maximized jointly, from their separate fits.
/// </summary>
internal sealed class ModesFit : ILifeFit
{
    // With more work than this in one expansion, the normal approximation stands in for the profile.
    private const long MostWorkToProfile = 20_000;

    private readonly LifeSample sample;
    private readonly ModesForm form;
    private readonly int[] modeOf;

    /// <param name="modeOf">The mode of each record; −1 for a suspension.</param>
    public ModesFit(
        LifeSample sample, string[] names, int[] modeOf, LikelihoodFit[] modes, CancellationToken cancellationToken)
    {
        form = new(names, modes) { FromParameters = _ => throw new NotSupportedException() };
        (this.sample, this.modeOf) = (sample, modeOf);
        var top = IsJoint
            ? JointAscent.Climb(Joint(null, cancellationToken), form.Split)
            : new Hilltop(form.Split, modes.Sum(mode => mode.LogLikelihood!.Value), IsMaximum: true);
        (Point, LogLikelihood, IsMaximum) = (top.Point, top.Value, top.IsMaximum);
        Life = form.At(Point);
    }

    public FamilyForm Form => form;

    public double[] Point { get; }

    public ModesLife Life { get; }

    public LifeDistribution Distribution => Life;

    public double? LogLikelihood { get; }

    public int FreeParameters => Point.Length;

    public bool IsJoint => sample.Spans.Length > 0;

    public bool IsMaximum { get; }

    public LifeDistribution At(double[] point) => form.At(point);

    public Likelihood Weighted(double[] weights, CancellationToken cancellationToken) => IsJoint
        ? Joint(weights, cancellationToken)
        : new SplitLikelihood(form, [.. form.Modes.Select(mode => mode.Weighted(weights, cancellationToken))]);

    public IRegion<LifeDistribution> Region(double level, bool joint, CancellationToken cancellationToken) =>
        RegionOf(At, level, joint, cancellationToken);

    /// <summary>The region of one mode's own life.</summary>
    public IRegion<LifeDistribution> RegionOfMode(int mode, double level, CancellationToken cancellationToken) =>
        RegionOf(point => form.At(point).Risks[mode], level, joint: false, cancellationToken);

    private JointModesLikelihood Joint(double[]? weights, CancellationToken cancellationToken) =>
        new(form, sample.Records, modeOf, weights, cancellationToken);

    private ClimbedRegion<LifeDistribution> RegionOf(
        Func<double[], LifeDistribution> lifeAt, double level, bool joint, CancellationToken cancellationToken)
    {
        var together = IsJoint ? Joint(null, cancellationToken) : null;
        var method = together?.Work > MostWorkToProfile
            ? IntervalMethod.NormalApproximation
            : IntervalMethod.ProfileLikelihood;
        var likelihood = together as Likelihood
            ?? new SplitLikelihood(form, [.. form.Modes.Select(mode => mode.NearTop(cancellationToken))]);
        return new(likelihood, Point, lifeAt, new(level, joint, method), FreeParameters);
    }

    private sealed class SplitLikelihood(ModesForm form, Likelihood[] modes) : Likelihood(form.Coordinates)
    {
        public override double At(double[] point) =>
            modes.Select((each, mode) => each.At(form.PointOf(point, mode))).Sum();

        public override Expansion Expand(double[] point)
        {
            double[] gradient = new double[point.Length], hessian = new double[Expansion.Cell(point.Length, 0)];
            double value = 0;
            foreach (var (mode, likelihood) in modes.Index())
            {
                var own = likelihood.Expand(form.PointOf(point, mode));
                int shift = form.FirstCoordinate(mode) - likelihood.Held;
                value += own.Value;
                for (int row = likelihood.Held; row < own.Point.Length; row++)
                {
                    gradient[shift + row] = own.Gradient[row];
                    for (int column = likelihood.Held; column <= row; column++)
                    {
                        hessian[Expansion.Cell(shift + row, shift + column)] = own.Hessian[Expansion.Cell(row, column)];
                    }
                }
            }

            return new(point, value, gradient, hessian);
        }
    }
}
