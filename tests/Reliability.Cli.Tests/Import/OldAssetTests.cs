using System.Globalization;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>Logs of a simulated plant, whose assets are older than the log unless it is complete.</summary>
public class OldAssetTests
{
    private static readonly DateTime LogStart = new(2021, 1, 1), LogEnd = new(2026, 1, 1);
    private static readonly string[] ToEnd = ["--observed-to", "2026-01-01"];
    private static readonly string[] Seen = ["--observed-from", "2021-01-01", .. ToEnd];

    [Theory]
    [InlineData(0)]
    [InlineData(365)]
    public void Years_before_the_log_are_not_taken_for_years_without_failures(int daysBetweenAssets)
    {
        string log = Log(Changes(seed: 1, daysBetweenAssets, LogStart));

        Refuses(() => Lives(log, ToEnd), "no records", "--observed-from");
        if (daysBetweenAssets > 0)
        {
            Refuses(() => Histories(log, ToEnd), "no records", "--observed-from");
        }
    }

    [Fact]
    public void Complete_logs_raise_no_question()
    {
        for (int seed = 1; seed <= 40; seed++)
        {
            var changes = Changes(seed, 365 * (seed % 2), DateTime.MinValue, scale: 100 * seed);
            string log = Log(changes);

            Assert.Equal(changes.Count, Histories(log, ToEnd).Groups[0].Systems.Sum(each => each.FailureAges.Count));
            Assert.Equal(changes.Count, Failures(Lives(log, ToEnd)).Count);
            Assert.Equal(changes.Count(change => change.At > LogStart), Failures(Lives(log, Seen)).Count);
        }
    }

    [Fact]
    public void Parts_that_cannot_be_as_old_as_their_assets_are_asked_about_and_left_out()
    {
        var changes = Changes(seed: 1, 365, LogStart);
        var wholeLives = changes.Zip(changes.Skip(1)).Where(pair => pair.First.Asset == pair.Second.Asset)
            .Select(pair => (pair.Second.At - pair.First.At).TotalDays);

        Refuses(() => Lives(Log(changes), Seen), "--first-parts unknown", "--first-parts original");
        Assert.Equal(wholeLives, Failures(Lives(Log(changes), [.. Seen, "--first-parts", "unknown"])));
        Assert.Equal(changes.Count, Failures(Lives(Log(changes), [.. Seen, "--first-parts", "original"])).Count);
        Refuses(() => Lives("Date\n2024-01-01\n2024-02-01", "--first-parts", "unknown"), "--observed-from");
    }

    [Fact]
    public void An_unknown_state_is_asked_about_only_if_its_orders_repeat_others()
    {
        var changes = Changes(seed: 2, 365, DateTime.MinValue);
        var some = changes.Where((_, index) => index % 8 == 0).ToList();
        string twice = Log([.. changes, .. some.Select(each => each with { At = each.At.AddDays(2), State = "ZX" })]);
        string held = Log([.. changes.Except(some), .. some.Select(each => each with { State = "ZX" })]);

        Refuses(() => Lives(twice, ToEnd), "raised twice", "Status!=ZX");
        Assert.Equal(Lives(Log(changes), ToEnd).Text(), Lives(twice, [.. ToEnd, "--where", "Status!=ZX"]).Text());
        Assert.Equal(changes.Count, Failures(Lives(held, ToEnd)).Count);
        Assert.True(Failures(Lives(twice, [.. ToEnd, "--ignore-column", "Status"])).Count > changes.Count);
    }

    [Fact]
    public void A_rare_spelling_of_an_asset_is_asked_about()
    {
        var changes = Changes(seed: 3, 365, DateTime.MinValue);
        string slipped = Log([changes[0] with { Asset = "P1" }, .. changes[1..]]);

        Refuses(() => Histories(slipped, ToEnd), "\"P-1\" beside \"P1\"", "--alike-names join");
        Assert.Equal(
            Histories(Log(changes), ToEnd).Text(), Histories(slipped, [.. ToEnd, "--alike-names", "join"]).Text());
        Assert.Equal(9, Histories(slipped, [.. ToEnd, "--alike-names", "apart"]).Groups[0].Systems.Count);
    }

    [Fact]
    public void A_hole_in_the_log_is_asked_about_and_does_not_count_as_observed()
    {
        var (from, to) = (new DateTime(2018, 1, 1), new DateTime(2019, 1, 1));
        var kept = Changes(seed: 4, 10, DateTime.MinValue, scale: 60).FindAll(each => each.At <= from || each.At > to);
        string[] declared = [.. ToEnd, "--missing", "2018-01-01..2019-01-01"];
        double Age(DateTime date) => (date - kept[0].Installed).TotalDays;

        Refuses(() => Histories(Log(kept), ToEnd), "no row from 2017-12", "--missing none");
        Refuses(() => Lives(Log(kept), ToEnd), "--missing 2017-12");
        Assert.Equal(
            [(0, Age(from)), (Age(to), Age(LogEnd))],
            Histories(Log(kept), declared).Groups[0].Systems[0].Windows.Select(window => (window.Start, window.End)));
        Assert.Equal(kept.Count - 8, Failures(Lives(Log(kept), declared)).Count);
        Assert.InRange(Lives(Log(kept), declared).Components[0].Records.Max(Length), 60, 180);
        Assert.Equal(kept.Count, Failures(Lives(Log(kept), [.. ToEnd, "--missing", "none"])).Count);
        Refuses(() => Lives(Log(kept), "--missing", "2019-01-01..2018-01-01"), "two rising dates");
    }

    [Fact]
    public void Further_orders_for_one_failure_are_not_taken_for_short_lives()
    {
        var changes = Changes(seed: 5, 10, DateTime.MinValue);
        var further = changes.Where((_, index) => index % 3 == 0).Select(each => each with { At = each.At.AddDays(2) });
        string log = Log([.. changes, .. further]);

        Refuses(() => Lives(log, ToEnd), "within 2 days", "--same-failure-days 2", "--same-failure-days 0");
        Assert.Equal(Lives(Log(changes), ToEnd).Text(), Lives(log, [.. ToEnd, "--same-failure-days", "2"]).Text());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(365)]
    public void Meters_that_ran_before_the_log_are_asked_about(int daysBetweenAssets)
    {
        var changes = Changes(seed: 6, daysBetweenAssets, LogStart, scale: 100);
        var first = Histories(Meters(changes), "--watched-from", "first-record").Groups[0].Systems[0];

        Refuses(() => Histories(Meters(changes)), "--watched-from first-record", "--watched-from new");
        Assert.Equal(Hours(changes[0]), first.Windows[0].Start);
        Assert.Equal(changes.Skip(1).Where(each => each.Asset == "P-1").Select(Hours), first.FailureAges);
        Assert.Equal(
            Hours(changes[1]) - Hours(changes[0]),
            Failures(Lives(Meters(changes), "--times", "ages", "--watched-from", "first-record"))[0]);
    }

    [Fact]
    public void Meters_are_asked_about_when_they_run_back_and_not_when_they_are_complete()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            var changes = Changes(seed, 365 * (seed % 2), DateTime.MinValue, scale: 100 * seed);
            Assert.Equal(changes.Count, Histories(Meters(changes)).Groups[0].Systems.Sum(one => one.FailureAges.Count));
        }

        var replaced = Changes(seed: 1, 10, DateTime.MinValue)
            .ConvertAll(each => each.At > LogStart ? each with { Installed = LogStart } : each);
        Refuses(() => Histories(Meters(replaced)), "If the meter was replaced");
    }

    [Fact]
    public void Steep_wear_in_a_complete_log_is_seldom_taken_for_a_late_start()
    {
        var random = new Random(1);
        IEnumerable<Change> Wearing(int asset) => Enumerable.Range(0, 20)
            .Select(_ => Math.Pow(random.NextDouble(), 0.25)).Order()
            .Select(share => new Change($"P-{asset}", LogStart, LogStart.AddDays((int)(1800 * share)), ""));

        int asked = Enumerable.Range(0, 100).Count(_ =>
            Record.Exception(() => Histories(Meters([.. Enumerable.Range(1, 4).SelectMany(Wearing)]))) is not null);

        Assert.InRange(asked, 0, 2);
    }

    private static double Length(V1.LifeRecord life) => Math.Max(life.FailureAge, life.SuspensionAge);

    private static double Hours(Change change) => 10 * (change.At - change.Installed).TotalDays;

    private static string Meters(List<Change> changes) => string.Join('\n', changes.Select(each => string.Create(
        CultureInfo.InvariantCulture, $"{each.At:yyyy-MM-dd},{each.Asset},{Hours(each)},Breakdown"))
        .Prepend("Date,Unit,Hour meter,Type"));

    private static List<double> Failures(ReadLives lives) =>
        [.. lives.Components[0].Records.Where(life => life.HasFailureAge).Select(life => life.FailureAge)];

    private static List<Change> Changes(int seed, int daysBetweenAssets, DateTime from, double scale = 330)
    {
        var random = new Random(seed);
        double Life() => Math.Ceiling(scale * Math.Cbrt(-Math.Log(1 - random.NextDouble())));
        List<Change> changes = [];
        for (int asset = 1; asset <= 8; asset++)
        {
            var installed = new DateTime(2012, 3, 15).AddDays(asset * daysBetweenAssets);
            for (var at = installed.AddDays(Life()); at < LogEnd; at = at.AddDays(Life()))
            {
                changes.AddRange(at > from ? [new($"P-{asset}", installed, at, "Closed")] : []);
            }
        }

        return changes;
    }

    private static string Log(List<Change> changes) => string.Join('\n', changes.Select(each => string.Create(
        CultureInfo.InvariantCulture, $"{each.Asset},{each.Installed:yyyy-MM-dd},{each.At:yyyy-MM-dd},{each.State}"))
        .Prepend("Asset,Installed,Date,Status"));

    private sealed record Change(string Asset, DateTime Installed, DateTime At, string State);
}
