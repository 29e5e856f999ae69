using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>The advice for a replaced part.</summary>
internal static class LifeAdviser
{
    private const string Bathtub = "Early failures, then wear";
    private const string WeakShare = "A weak share, then wear";
    private const string TwoPopulations = "Two populations";
    private const string Onset = "Constant, then wear";
    private const int Draws = 320;

    private static readonly string[] SignsOfModes = [Bathtub, WeakShare, TwoPopulations, Onset, Weighing.FreeFormName];

    private static readonly Notice RecordModes = new(
        "RECORD_MODES", "Record the mode of each failure: these look like more than one, and pooling hides wear.");

    /// <param name="modes">The lives as each failure mode sees them. Without modes it is one, with no name.</param>
    /// <param name="stretchDeviation">That of the logarithm of the life ratio to which the lives were adjusted.</param>
    /// <returns>Nothing if no model can account for the records.</returns>
    public static (PolicyAdvice Advice, Adviser Adviser)? Advise(
        IReadOnlyList<(string Name, LifeSample Sample)> modes,
        double stretchDeviation,
        LifeProblem problem,
        AdviceOptions options,
        Work work)
    {
        double unit = MeanEnd(modes[0].Sample);
        var records = modes.Select(mode => Banded(mode.Sample, unit)).ToList();
        var drawn = records.Select((each, mode) => Weigh(each, work).Draw(Draws, options.Seed, modes[mode].Name))
            .ToList();
        if (drawn.Exists(each => each.Count == 0))
        {
            return null;
        }

        var random = new SeededRandom(options.Seed);
        var draws = Stretched(drawn is [var only] ? only : Joined(drawn, random), stretchDeviation, random);
        static PolicyKind KindOf(LifePolicyKind kind, double? age) =>
            kind == LifePolicyKind.BlockReplacement && age is not null ? new(null, true) : PolicyKind.AtFirstFailure;
        PolicyKind[] kinds = [KindOf(problem.Kind, 1)];
        var decision = new Decision(kinds, problem.Objective!.Value, problem.Costs, problem.Durations)
        {
            Present = problem.PresentPolicy is { } present ? (KindOf(present.Kind, present.Age), present.Age) : null,
        };
        var grid = Grid(draws, decision, problem.SetSize, unit);
        Prospect[] prospects =
            [.. draws.Select(draw => new Prospect(draw, draw.Cumulative(grid.Ages), [problem.SetSize]))];
        double oldest = modes.Max(mode => mode.Sample.GreatestAge);
        var atOldest = prospects.Select(each => each.Cumulative[(int)grid.PlaceOf(oldest)]);
        var facts = new RecordFacts(modes.Sum(mode => mode.Sample.FailureCount), oldest, "part")
        {
            AreCutShort = Outcomes.Quantile(atOldest, prospects, 0.5) < 1.2,
            Unrecorded = modes.Count == 1 ? (RecordModes, SignsOfModes) : null,
        };
        var adviser = new Adviser(grid, decision, prospects, work);
        var lives = draws.ConvertAll(draw => InOwnUnit(draw, unit));
        return (adviser.Advise(options, facts) with { Lives = lives }, adviser);
    }

    private static WeighedLife InOwnUnit(Draw draw, double unit) =>
        new(draw.Vote, ages => draw.Cumulative(new(Array.ConvertAll(ages, age => age / unit))));

    private static Weighing Weigh(BandedRecords records, Work work)
    {
        var weighing = new Weighing([], [FrailtyLevel.None], BandedRecords.PowerFor(records.FailureCount), work);
        RecordsView[] views = [new(records, Restoration.Minimal)];
        weighing.Add("Constant hazard", 0.25, RateShape.Constant, views);
        weighing.Add("Weibull", 0.45, RateShape.Power, views);
        weighing.Add("Lognormal", 0.2, RateShape.Lognormal(records.MeanRate), views);
        weighing.Add(Bathtub, 0.05, RateShape.Bathtub, views);
        weighing.Add(WeakShare, 0.05, RateShape.WeakShare, views);
        weighing.Add("Exponential growth", 0.03, RateShape.LogLinear, views);
        weighing.Add("A failure-free period", 0.03, RateShape.Threshold, views);
        weighing.Add(TwoPopulations, 0.03, RateShape.TwoPopulations, views);
        weighing.Add(Onset, 0.03, RateShape.Onset(z => 0.7 * Math.Exp(z / 2)), views);
        weighing.AddFreeForm(views[0]);
        return weighing;
    }

    private static double MeanEnd(LifeSample sample)
    {
        double inSpans = sample.Spans.Sum(span => span.Weight * (Math.Max(0, span.Lower) + span.Upper) / 2);
        return (sample.Failures.Sum() + sample.Suspensions.Sum() + inSpans)
            / (sample.FailureCount + sample.Suspensions.Total);
    }

    private static BandedRecords Banded(LifeSample sample, double unit)
    {
        double halfStep = Rounding.StepOf(sample) / 2;
        double Lower(in LifeRecord record) =>
            record.IsFailure ? Math.Max(record.EntryAge, record.Lower - halfStep) : record.Lower;
        void Spells(SpellSink sink)
        {
            foreach (ref readonly var record in sample.Records.AsSpan())
            {
                if (Lower(record) is var end && end > record.EntryAge)
                {
                    double failures = record.IsFailure && halfStep == 0 ? record.Count : 0;
                    sink(0, record.EntryAge / unit, end / unit, record.Count, failures);
                }
            }
        }

        var rounded = halfStep == 0 ? [] : sample.Records.Where(record => record.IsFailure);
        Bracket[] brackets =
        [
            .. sample.Spans.Select(span => new Bracket(Math.Max(0, span.Lower) / unit, span.Upper / unit, span.Weight)),
            .. rounded.Select(each => new Bracket(Lower(each) / unit, (each.Upper + halfStep) / unit, each.Count)),
        ];
        return new(Spells, 1, brackets, areLives: true);
    }

    // The modes are independent, so each joint draw takes one of every mode's, and their hazards add.
    private static List<Draw> Joined(List<List<Draw>> modes, SeededRandom random)
    {
        Draw[] Shuffled(List<Draw> draws)
        {
            double total = 0;
            double[] totals = [.. draws.Select(draw => total += draw.Vote + draw.Weight)];
            Draw At(int index) => draws[Array.FindIndex(totals, sum => sum >= total * (index + 0.5) / Draws)];
            Draw[] picked = [.. Enumerable.Range(0, Draws).Select(At)];
            Strata.Shuffle(picked, random);
            return picked;
        }

        static Draw Together(Draw one, Draw other) => new([.. one.Accounts, .. other.Accounts], ages =>
        {
            double[] sum = one.Cumulative(ages);
            Spans.Add(other.Cumulative(ages), 1, sum);
            return sum;
        });

        var joined = modes.Select(Shuffled).Aggregate((some, more) => [.. some.Zip(more, Together)]);
        return [.. joined.Select(draw => draw with { Weight = 1.0 / Draws, Vote = 1.0 / Draws })];
    }

    private static List<Draw> Stretched(List<Draw> draws, double deviation, SeededRandom random)
    {
        Draw Stretch(Draw draw, double normal) => draw with
        {
            Cumulative = ages =>
                draw.Cumulative(new([.. ages.Values.Select(age => age * Math.Exp(deviation * normal))])),
        };
        return deviation == 0 ? draws : [.. draws.Zip(Strata.Normals(draws.Count, random, Math.Sqrt(3)), Stretch)];
    }

    // From where planned replacements alone would cost too much, or next to nothing fails, to where nearly all has.
    private static AgeGrid Grid(List<Draw> draws, Decision decision, int setSize, double unit)
    {
        const int Probes = 40;
        var charges = decision.Tariff().Charges;
        double ratio = Math.Min(1, charges.Planned / charges.AtFailure), least = 1e-9, most = 2e4;

        // The second pass closes in on lives that hardly vary.
        for (int pass = 0; pass < 2; pass++)
        {
            double step = Math.Pow(most / least, 1.0 / (Probes - 1));
            var probes = new Ages([.. Enumerable.Range(0, Probes).Select(probe => least * Math.Pow(step, probe))]);
            var hazards = draws.ConvertAll(draw => draw.Cumulative(probes));
            double AgePast(double hazard, double share) => Strata.Quantile(
                hazards.Select(own => Array.FindIndex(own, value => value * setSize >= hazard))
                    .Select(at => probes.Values[at < 0 ? ^1 : at]),
                draws.Select(draw => draw.Weight),
                share);
            (least, most) = (
                Math.Max(0.1 * ratio * AgePast(0.7, 0.05), AgePast(1e-3 * ratio, 0.05)) / step,
                AgePast(9, 0.97) * step);
        }

        return new(least, most, 0.04, unit, [decision.Present?.Age]);
    }
}
