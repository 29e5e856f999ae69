using System.Numerics.Tensors;
using Reliability.Core.Forecasts;
using Reliability.Core.Inference;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Schedules;

/// <summary>Adds up the budgets of a plant's components and its stops.</summary>
internal sealed class Budgeter(
    IReadOnlyList<(Upkeep Upkeep, Position[] Positions)> components,
    IReadOnlyList<MachinePlan> machines,
    ScheduleOptions options,
    Work work)
{
    private const double MostCycles = 12_000;
    private const int MostFutures = 1000;
    private const int FewestFutures = 200;
    private const double EventsForAllFutures = 5e7;
    private const int StepsForEachEvent = 3;
    private const int StepsForEachComponent = 100_000;

    // Futures are added up in a fixed order, so that rounding never depends on the threads.
    private const int Batch = 16;

    private readonly ForecastOptions span = new(options.Years!.Value * Amounts.DaysInYear, Amounts.DaysInYear);

    /// <summary>Why there is no budget, if there is none.</summary>
    public Notice? Refusal =>
        components.FirstOrDefault(each => span.Span > MostCycles * Shortest(each)).Upkeep is { } brief
            ? new("BUDGET_TOO_LONG", $"There is no budget, since {Names.Quote(brief.Part.Component)} would come round "
                + Invariant($"over {MostCycles:N0} times. Check the unit of its times, or ask for fewer years."))
            : null;

    /// <param name="discountRate">For a day.</param>
    /// <param name="done">Told of each component.</param>
    public PlanBudget Of(double discountRate, double level, ulong seed, bool hasCost, Action done)
    {
        var simulations = components.Select(each => new ComponentFutures(each.Upkeep, each.Positions, span)).ToList();
        double events = simulations.Sum(each => each.Events);
        int futureCount = (int)Math.Clamp(EventsForAllFutures / events, FewestFutures, MostFutures);
        double visits = machines.Sum(
            machine => machine.Jobs.Sum(job => job.Remedy.IsTimed ? span.Span / job.Timing.Days : 0));
        work.Spend((StepsForEachEvent * ((events * futureCount) + visits))
            + (StepsForEachComponent * (double)components.Count));
        double ledgers = (futureCount * Math.Min(Batch + 1.0, components.Count + 1)) + (4.0 * components.Count);
        work.Reserve?.Invoke(Ledger.BytesForEachYear * span.PeriodCount * ledgers);

        var (expected, futures) = (new Ledger(span.PeriodCount), new Ledger(span.PeriodCount, futureCount));
        var budgets = new ComponentBudget[components.Count];
        foreach (int[] batch in Enumerable.Range(0, components.Count).Chunk(Batch))
        {
            var simulated = new Ledger[batch.Length];
            work.InParallel(batch.Length, slot =>
            {
                int index = batch[slot];
                budgets[index] = new(components[index].Upkeep, components[index].Positions, span, discountRate, work);
                simulated[slot] = simulations[index].Simulate(budgets[index], futureCount, seed, work.Cancellation);
                done();
            });
            Array.ForEach(simulated, futures.Add);
        }

        var certain = new Ledger(span.PeriodCount);
        long[] stops = new long[span.PeriodCount];
        double[] presentValues = [.. stops.Select((_, year) => budgets.Sum(budget => budget.PresentValues[year]))];
        foreach (double day in machines.Where(_ => options.SharesStops).SelectMany(each => each.StopsUpTo(span.Span)))
        {
            stops[span.PeriodOf(day)]++;
            certain[Measure.Cost][span.PeriodOf(day)] += options.StopCost;
            presentValues[span.PeriodOf(day)] += options.StopCost * Math.Exp(-discountRate * day);
        }

        Array.ForEach(budgets, budget => certain.Add(budget.Certain));
        Array.ForEach(budgets, budget => expected.Add(budget.Uncertain));
        expected.Add(certain);
        futures.AddToEach(certain);
        bool hasPrice = components.Any(each => each.Upkeep.Part.UnitPrice is not null);
        BudgetYears Sum(int first, int count)
        {
            double In(Span<double> years) => TensorPrimitives.Sum<double>(years.Slice(first, count));
            Estimate Predicted(Measure measure)
            {
                var amounts = Enumerable.Range(0, futureCount).Select(each => In(futures[measure, each]));
                var range = Interval.OfFutures(amounts, level, IntervalMethod.Simulation);
                return new(Math.Max(0, In(expected[measure])), measure <= Measure.Parts ? range.Rounded() : range);
            }

            return new(
                first + 1,
                first + count,
                options.SharesStops ? stops.Skip(first).Take(count).Sum() : null,
                budgets.Sum(budget => In(budget.Inspections)),
                Predicted(Measure.Planned),
                Predicted(Measure.Failures),
                Predicted(Measure.Found),
                Predicted(Measure.Parts),
                hasPrice ? Predicted(Measure.PartsCost) : null,
                hasCost ? Predicted(Measure.Cost) : null,
                hasCost && discountRate > 0 ? In(presentValues) : null,
                Array.ConvertAll(budgets, each => In(each.Certain[Measure.Parts]) + In(each.Uncertain[Measure.Parts])));
        }

        return new([.. Enumerable.Range(0, span.PeriodCount).Select(year => Sum(year, 1))], Sum(0, span.PeriodCount));
    }

    private static double Shortest((Upkeep Upkeep, Position[] Positions) component) => component.Positions
        .SelectMany(position => position.Jobs).Where(job => job.Remedy.IsTimed).Select(job => job.Timing.Days)
        .Append(component.Upkeep.Life?.Mean ?? double.PositiveInfinity).Min();
}
