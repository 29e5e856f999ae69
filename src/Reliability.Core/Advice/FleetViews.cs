using System.Runtime.CompilerServices;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Advice;

/// <summary>A fleet's records in virtual age, under any effect of repairs and overhauls.</summary>
internal sealed class FleetViews
{
    private const int MostGroups = 96;

    private readonly SystemHistory[] systems;
    private readonly double[] ratios;
    private readonly double[][] failures;
    private readonly int[] groupOf;
    private readonly Bracket[] brackets;
    private readonly double meanRate;

    /// <param name="ratios">What each system's factors multiply its rate by.</param>
    /// <param name="repeats">Those to merge, if any.</param>
    public FleetViews(SystemHistory[] systems, double[] ratios, RepeatOrders? repeats)
    {
        (this.systems, this.ratios, Unit) = (systems, ratios, systems.Average(system => system.End));
        failures = Array.ConvertAll(systems, system => repeats?.Merged(system.Ages) ?? system.Ages);
        Counts = [.. systems.Select((system, index) => system.Periods?.Failures ?? failures[index].Length)];
        brackets = [.. systems.SelectMany(system => system.Periods?.All ?? []).Where(period => period.Count > 0)
            .Select(period => new Bracket(period.Lower / Unit, period.Upper / Unit, period.Count))];
        meanRate = Counts.Sum() / systems.Select((_, index) => Size(index, 1)).Sum();
        Groups = Grouped();
        groupOf = new int[systems.Length];
        foreach (var (index, group) in Groups.Index())
        {
            Array.ForEach(group.Members, member => groupOf[member] = index);
        }
    }

    /// <summary>The mean age at which observation ended.</summary>
    public double Unit { get; }

    /// <summary>The failures of each system, without its repeat orders.</summary>
    public int[] Counts { get; }

    public SystemGroup[] Groups { get; }

    public bool HasCountedFailures => brackets.Length > 0;

    public RecordsView Under(Restoration restoration, double prior)
    {
        double rest = 0;
        void Spells(SpellSink sink)
        {
            rest = 0;
            for (int system = 0; system < systems.Length; system++)
            {
                rest += Walk(system, restoration, sink);
            }
        }

        var records = new BandedRecords(Spells, Groups.Length, brackets, areLives: false);
        return new(records, restoration, prior, rest);
    }

    // The integral of t^(power − 1) over the time watched, but for a constant.
    private double Size(int system, double power) => ratios[system] * systems[system].Windows.Sum(
        window => Math.Pow(window.End / Unit, power) - Math.Pow(window.Start / Unit, power));

    private SystemGroup[] Grouped()
    {
        var all = Enumerable.Range(0, systems.Length);
        double[] logSizes = [.. all.Select(system => Math.Log(Size(system, 2)))];
        int[][] groups = [.. all.Select(system => new[] { system })];
        for (double step = 0.15; groups.Length > MostGroups; step *= 1.5)
        {
            (double, double) Key(int system) =>
                (Math.Round(Math.Log(Counts[system] + 0.5) / step), Math.Round(logSizes[system] / step));
            groups = [.. all.GroupBy(Key).Select(group => group.ToArray())];
        }

        return Array.ConvertAll(groups, members => new SystemGroup(members, members.Average(each => Counts[each])));
    }

    /// <summary>
    /// Gives the spells of one system. If repairs restore, the wear after unseen time is unknown up to the next
    /// failure, so that time is taken to have the fleet's mean rate, and its log-likelihood is returned.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Walk(int system, in Restoration restoration, SpellSink sink)
    {
        double[] ages = failures[system], overhauls = systems[system].Overhauls;
        double now = 0, rest = 0, ratio = ratios[system], perUnit = 1 / Unit;
        int next = 0, nextOverhaul = 0;
        Wear wear = default;
        foreach (var (start, end) in systems[system].Windows)
        {
            for (; nextOverhaul < overhauls.Length && overhauls[nextOverhaul] <= start; nextOverhaul++)
            {
                wear = restoration.Overhauled(wear.After((overhauls[nextOverhaul] - now) * perUnit));
                now = overhauls[nextOverhaul];
            }

            (wear, now) = (wear.After((start - now) * perUnit), start);
            bool isKnown = start == 0 || restoration.Repair == RepairModel.Minimal;
            while (now < end)
            {
                double overhaul = nextOverhaul < overhauls.Length ? overhauls[nextOverhaul] : double.PositiveInfinity;
                double stop = Math.Min(end, next < ages.Length ? Math.Min(ages[next], overhaul) : overhaul);
                int first = next;
                while (next < ages.Length && ages[next] == stop)
                {
                    next++;
                }

                double length = (stop - now) * perUnit;
                if (isKnown)
                {
                    sink(groupOf[system], wear.Age, wear.Age + length, ratio, next - first);
                }
                else
                {
                    rest += ((next - first) * Math.Log(meanRate)) - (meanRate * ratio * length);
                }

                (wear, now) = (wear.After(length), stop);
                if (next > first)
                {
                    (wear, isKnown) = (isKnown ? restoration.Repaired(wear) : Typical(restoration, wear), true);
                }

                if (stop == overhaul)
                {
                    (wear, nextOverhaul) = (restoration.Overhauled(wear), nextOverhaul + 1);
                }
            }
        }

        return rest;
    }

    // After a repair that follows unseen ones. Under Kijima II the wear settles where repairs undo a mean gap.
    private Wear Typical(in Restoration restoration, in Wear wear)
    {
        double age = restoration.Repaired(wear).Age, q = restoration.Q;
        age = restoration.Repair == RepairModel.Kijima2 ? Math.Min(age, q / (1 - q) / meanRate) : age;
        return new(age, age, Math.Min(age, wear.AfterOverhaul));
    }
}
