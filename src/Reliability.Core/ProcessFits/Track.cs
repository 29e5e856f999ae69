using Reliability.Core.Numerics;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;

namespace Reliability.Core.ProcessFits;

/// <summary>In the order that they take at one age.</summary>
internal enum EventKind
{
    Failure,
    Overhaul,
    End,
    Start,
}

/// <param name="Failures">Those of one visit, which a single repair follows.</param>
internal readonly record struct TrackEvent(double Age, EventKind Kind, int Failures = 0);

/// <summary>Watched time between two events of a system, from a real and a virtual age.</summary>
/// <param name="Failures">Those at its end.</param>
internal readonly record struct Stretch(double Start, double VirtualStart, double Length, int Failures);

/// <summary>The events of one system, in order.</summary>
internal sealed class Track(TrackEvent[] events)
{
    public int EventCount => events.Length;

    public int Failures { get; } = events.Sum(each => each.Failures);

    /// <param name="fromFailures">
    /// Whether a window that follows unseen time opens only at its first failure, before which the wear is unknown.
    /// </param>
    public static Track Of(SystemHistory system, bool fromFailures)
    {
        List<TrackEvent> events = [.. system.Overhauls.Select(age => new TrackEvent(age, EventKind.Overhaul))];
        double[] ages = system.Ages;
        int next = 0;
        foreach (var (start, end) in system.Windows)
        {
            bool waits = fromFailures && start > 0;
            double opened = waits && next < ages.Length && ages[next] <= end ? ages[next] : start;
            for (int first = next; next < ages.Length && ages[next] <= end; first = next)
            {
                while (next < ages.Length && ages[next] == ages[first])
                {
                    next++;
                }

                if (ages[first] > opened)
                {
                    events.Add(new(ages[first], EventKind.Failure, next - first));
                }
            }

            // A window that shows nothing still marks the last age at which the wear is taken to be known.
            bool isEmpty = waits && (opened == start || opened == end);
            events.Add(isEmpty ? new(opened, EventKind.End) : new(end, EventKind.End));
            events.AddRange(isEmpty ? [] : [new(opened, EventKind.Start)]);
        }

        return new([.. events.OrderBy(each => each.Age).ThenBy(each => each.Kind)]);
    }

    /// <summary>Writes the stretches, for which <see cref="EventCount"/> places are enough, and counts them.</summary>
    public int Walk(in Restoration restoration, Span<Stretch> stretches)
    {
        Follow(restoration, stretches, out int count);
        return count;
    }

    public Stretch[] Stretches(in Restoration restoration)
    {
        var stretches = new Stretch[events.Length];
        return stretches[..Walk(restoration, stretches)];
    }

    /// <summary>The wear at an age at or after the last event.</summary>
    public Wear WearAt(in Restoration restoration, double age) =>
        Follow(restoration, new Stretch[events.Length], out _).After(age - events[^1].Age);

    /// <summary>
    /// Other failures in the same windows and with the same overhauls; nothing if there are too many.
    /// </summary>
    public Track? Simulate(RepairProcess process, double ratio, SeededRandom random, int most)
    {
        List<TrackEvent> drawn = new(events.Length + 8);
        List<double> times = [];
        Wear wear = default;
        double now = 0;
        bool isWatched = false;
        foreach (var next in events)
        {
            if (next.Kind == EventKind.Failure)
            {
                continue;
            }

            times.Clear();
            if (!isWatched)
            {
                wear = wear.After(next.Age - now);
            }
            else if (process.Run(ref wear, next.Age - now, ratio, random, most, times).Failures == most)
            {
                return null;
            }

            foreach (double time in times)
            {
                double age = now + time;

                // Rounding may put two failures at one age.
                if (drawn[^1].Age < age)
                {
                    drawn.Add(new(Math.Min(age, next.Age), EventKind.Failure, 1));
                }
            }

            drawn.Add(next);
            now = next.Age;
            wear = After(next, process.Restoration, wear, ref isWatched);
        }

        return new([.. drawn]);
    }

    private static Wear After(in TrackEvent next, in Restoration restoration, in Wear wear, ref bool isWatched)
    {
        switch (next.Kind)
        {
            case EventKind.Failure:
                return restoration.Repaired(wear);
            case EventKind.Overhaul:
                return restoration.Overhauled(wear);
            case EventKind.End when isWatched:
                isWatched = false;
                return wear;
            default:
                isWatched = next.Kind == EventKind.Start;
                return restoration.Resumed(wear, next.Age);
        }
    }

    private Wear Follow(in Restoration restoration, Span<Stretch> stretches, out int count)
    {
        Wear wear = default;
        double now = 0;
        bool isWatched = false;
        count = 0;
        foreach (ref readonly var next in events.AsSpan())
        {
            if (isWatched && next.Age > now)
            {
                stretches[count++] = new(now, wear.Age, next.Age - now, next.Failures);
            }

            wear = After(next, restoration, wear.After(next.Age - now), ref isWatched);
            now = next.Age;
        }

        return wear;
    }
}
