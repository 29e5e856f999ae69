using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>The records as one effect of repairs and overhauls would have them, with that effect's prior.</summary>
/// <param name="LogLikelihoodOfRest">That of the time whose virtual age is unknown, and which they leave out.</param>
internal sealed record RecordsView(
    BandedRecords Records, Restoration Restoration, double Prior = 1, double LogLikelihoodOfRest = 0);

/// <summary>Weighs models by prior times evidence, and draws parameters from each in proportion.</summary>
/// <param name="power">To which every likelihood is raised.</param>
internal sealed class Weighing(SystemGroup[] groups, FrailtyLevel[] frailties, double power, Work work)
{
    public const string FreeFormName = "No set form";

    private const double FreeFormPrior = 0.2;

    // The free form cannot see past the data, so it sways the choice only where nothing else fits.
    private const double FreeFormVote = 0.05;

    private const double LeastWeight = 0.002;
    private const double LeastShare = 0.045;

    private readonly List<Part> parts = [];
    private FreeForm? freeForm;
    private RecordsView? freeView;
    private double greatest = double.NegativeInfinity;

    /// <summary>The view of the heaviest model so far.</summary>
    public RecordsView? Likeliest => parts.MaxBy(part => part.LogWeight)?.View;

    /// <summary>That of all the models with a set form, for one ln λ that has a flat prior of density 1.</summary>
    public double LogEvidence => (greatest + Math.Log(parts.Sum(part => Math.Exp(part.LogWeight - greatest)))) / power;

    public void Add(string name, double prior, RateShape shape, IEnumerable<RecordsView> views)
    {
        foreach (var view in views)
        {
            var likelihood = new BandLikelihoods(view.Records, groups, power);
            double known = Math.Log(prior * view.Prior) + (power * view.LogLikelihoodOfRest);
            double[] levels = new double[frailties.Length];
            double LogLikelihood(double[] z)
            {
                likelihood.Load(shape.Fill, z);
                return shape.ToFlatScale is { } flat ? likelihood.AtOwnScale() + flat(z) : Levels(likelihood, levels);
            }

            var sampler = new ShapeSampler(shape.Dimensions, LogLikelihood, greatest - known);
            work.Cancellation.ThrowIfCancellationRequested();
            if (double.IsFinite(sampler.LogEvidence))
            {
                parts.Add(new(name, shape, view, likelihood, sampler, known + sampler.LogEvidence));
                greatest = Math.Max(greatest, parts[^1].LogWeight);
            }
        }
    }

    public void AddFreeForm(RecordsView view) => (freeForm, freeView) = (new(view.Records, power), view);

    /// <summary>Empty if no model can account for the records.</summary>
    /// <param name="total">About how many.</param>
    public List<Draw> Draw(int total, ulong seed, string mode = "")
    {
        var random = new SeededRandom(seed);
        double logFree = freeForm is { LogEvidence: var evidence } && double.IsFinite(evidence)
            ? evidence + Math.Log(FreeFormPrior * frailties[0].Prior * freeView!.Prior)
            : double.NegativeInfinity;
        double top = Math.Max(greatest, logFree), free = Math.Exp(logFree - top);
        double formed = parts.Sum(part => Math.Exp(part.LogWeight - top));
        double weights = formed + free, votes = formed + (FreeFormVote * free);
        List<Draw> draws = [];
        void AddDraws(string name, double mass, double say, Func<Account[], int, IEnumerable<Draw>> drawn)
        {
            double weight = mass / weights, vote = say * mass / votes, share = Math.Max(weight, vote);
            int count = (int)(total * Math.Max(LeastShare, share));
            draws.AddRange(share > LeastWeight
                ? drawn([new(name, weight, mode)], count)
                    .Select(draw => draw with { Weight = weight / count, Vote = vote / count })
                : []);
        }

        foreach (var model in parts.GroupBy(part => part.Name))
        {
            double mass = model.Sum(part => Math.Exp(part.LogWeight - top));
            AddDraws(model.Key, mass, 1, (accounts, count) => Resampled([.. model], top, accounts, count, random));
        }

        AddDraws(FreeFormName, free, FreeFormVote, (accounts, count) => Enumerable.Range(0, count).Select(
            _ => new Draw(accounts, freeForm!.Draw(random)) { Restoration = freeView!.Restoration }));
        var (kept, voting) = (draws.Sum(draw => draw.Weight), draws.Sum(draw => draw.Vote));
        return draws.ConvertAll(draw => draw with { Weight = draw.Weight / kept, Vote = draw.Vote / voting });
    }

    /// <summary>The log-evidence of the loaded shape. The array gets running totals over the frailties.</summary>
    private double Levels(BandLikelihoods likelihood, double[] totals)
    {
        double top = double.NegativeInfinity, total = 0;
        for (int level = 0; level < totals.Length; level++)
        {
            totals[level] = likelihood.Integrate(frailties[level]).LogEvidence;
            top = Math.Max(top, totals[level]);
        }

        for (int level = 0; level < totals.Length; level++)
        {
            totals[level] = total += frailties[level].Prior * Math.Exp(totals[level] - top);
        }

        return top + Math.Log(total);
    }

    // Evenly spaced in the order of the first coordinate, so that few draws stand for all the points.
    private IEnumerable<Draw> Resampled(Part[] model, double top, Account[] accounts, int count, SeededRandom random)
    {
        List<Point> points = [];
        foreach (var part in model)
        {
            double scale = Math.Exp(part.LogWeight - top) / Spans.Survey(part.Sampler.Weights).Sum;
            Point[] own = [.. part.Sampler.Points
                .Select((z, at) => new Point(part, z, scale * part.Sampler.Weights[at]))
                .Where(point => point.Weight > 1e-12 * scale)];
            Array.Sort(own, (one, other) => one.Z is [var first, ..] ? first.CompareTo(other.Z[0]) : 0);
            points.AddRange(own);
        }

        double step = points.Sum(point => point.Weight) / count, passed = 0;
        double[] normals = Strata.Normals(count, random), levels = new double[frailties.Length];
        double offset = random.NextDouble();
        for (int index = 0, at = -1; index < count; index++)
        {
            while (passed < (index + 0.5) * step)
            {
                passed += points[++at].Weight;
            }

            var (part, z, _) = points[at];
            var draw = new Draw(accounts, Scaled(part.Shape, z, 1));
            if (part.Shape.ToFlatScale is not null)
            {
                yield return draw;
                continue;
            }

            part.Likelihood.Load(part.Shape.Fill, z);
            Levels(part.Likelihood, levels);
            double chance = levels[^1] * ((offset + (index * Math.Sqrt(2))) % 1);
            var frailty = frailties[Math.Max(0, Array.FindIndex(levels, total => total >= chance))];
            var peak = part.Likelihood.Integrate(frailty);
            double scale = peak.Scale * Strata.Gamma(peak.Information, normals[index]);
            yield return draw with
            {
                Cumulative = Scaled(part.Shape, z, scale),
                Restoration = part.View.Restoration,
                Beta = part.Shape == RateShape.SteppedPower ? RepairTable.Stepped(RateShape.Beta(z[0])) : 0,
                FrailtyVariance = frailty.Variance,
                Expected = frailty.Variance > 0 ? [.. part.Likelihood.Hazards.Select(hazard => scale * hazard)] : [],
            };
        }
    }

    private static Func<Ages, double[]> Scaled(RateShape shape, double[] z, double scale) => ages =>
    {
        double[] values = new double[ages.Count];
        shape.Fill(z, ages, values);
        Spans.Linear(values, scale, 0, values, 0, 1e150);
        return values;
    };

    private sealed record Point(Part Part, double[] Z, double Weight);

    private sealed record Part(
        string Name,
        RateShape Shape,
        RecordsView View,
        BandLikelihoods Likelihood,
        ShapeSampler Sampler,
        double LogWeight);
}
