using Reliability.Core.Factors;

namespace Reliability.Core.Tests.Factors;

public class FactorDesignTests
{
    private static readonly FactorDesign Pumps = Design((10, "Acme"), (20, "Birch"), (30, " ACME"), (60, "Cole"));

    [Fact]
    public void A_number_is_one_term_and_each_level_but_the_first_is_another()
    {
        var names = Pumps.Factors.SelectMany(factor => factor.Terms.Select(factor.TermName));
        Assert.Equal(["load", "maker=Birch", "maker=Cole"], names);
        Assert.Equal(Math.Sqrt(350), Pumps.Scale(0), 1e-12);
        Assert.Equal(-20 / Math.Sqrt(350), Pumps.Row(0)[0], 1e-12);
        Assert.Equal(Math.Sqrt(3), Pumps.Row(1)[1], 1e-12);
        Assert.Equal(-30 / Math.Sqrt(350), Pumps.Origin()[0], 1e-12);
    }

    [Fact]
    public void Conditions_take_a_spelled_number_and_say_what_was_assumed_or_lies_outside()
    {
        var own = Pumps.At([new("Maker", "birch"), new("load", "20")]);
        Assert.Equal(Pumps.Row(1).ToArray(), own.Row);
        Assert.Empty(own.Notices);
        Assert.Contains("load=30 and maker=Acme", Assert.Single(Pumps.At([]).Notices).Message);
        Assert.Equal("FACTOR_BEYOND_DATA", Pumps.At([new("load", 61)]).Notices[^1].Code);
    }

    [Theory]
    [InlineData("maker", "Dunn", "must be a level")]
    [InlineData("load", "heavy", "must be a number")]
    [InlineData("speed", "1", "must name a factor")]
    public void Unknown_conditions_are_refused(string factor, string value, string problem)
    {
        var error = Assert.Throws<InvalidInputException>(() => Pumps.At([new(factor, value)]));
        Assert.Equal("at[0]", error.Field);
        Assert.StartsWith(problem, error.Problem);
    }

    [Fact]
    public void A_constant_or_collinear_factor_is_refused_by_name()
    {
        static string Refusal(params (double, string)[] records) =>
            Assert.Throws<InvalidInputException>(() => Design(records)).Problem;

        Assert.Contains("\"load\": it has the same value", Refusal((1, "A"), (1, "B")));
        Assert.Contains("\"maker\": it has the same value", Refusal((1, "A"), (2, "a")));
        Assert.Contains("\"maker\": it follows from", Refusal((1, "A"), (5, "B"), (1, "A"), (5, "B")));
    }

    [Fact]
    public void A_level_without_failures_is_named()
    {
        Assert.Equal("maker=Acme", Pumps.LevelWithoutFailures(record => record is 1 or 3));
        Assert.Equal("maker=Cole", Pumps.LevelWithoutFailures(record => record < 3));
        Assert.Null(Pumps.LevelWithoutFailures(record => record > 0));
    }

    private static FactorDesign Design(params (double Load, string Maker)[] records) => new(
        [.. records.Select(record => new FactorValue[] { new("load", record.Load), new("maker", record.Maker) })],
        "records");
}
