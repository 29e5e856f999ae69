using Google.Protobuf;
using Reliability.Import;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Tests.Import;

/// <summary>
/// A plant's history, in random layouts and languages and among decoys, is read rightly or asked about.
/// </summary>
public class RandomExportTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int MostRounds = 10;

    [Fact]
    public void With_nonsense_for_headers_the_reading_is_right_or_asks_and_true_answers_make_it_right()
    {
        int unasked = Enumerable.Range(0, 2000).Count(seed =>
        {
            var plant = new Plant(seed);
            plant.Garble(seed % 2 == 0 ? 1 : 0.5);
            return Settle(plant) == 0;
        });

        output.WriteLine($"Right with no question: {unasked} of 2000");
    }

    [Fact]
    public void With_real_headers_nine_in_ten_are_right_with_no_question()
    {
        int unasked = Enumerable.Range(5000, 1000).Count(seed => Settle(new Plant(seed)) == 0);

        output.WriteLine($"Right with no question: {unasked} of 1000");
        Assert.InRange(unasked, 900, 1000);
    }

    /// <summary>Answers as the plant would until the file is read, checks the records, and counts the rounds.</summary>
    private static int Settle(Plant plant)
    {
        var recipe = plant.IsDated ? new Recipe { InService = Plant.Opening, ObservedTo = Plant.Closing } : new();
        var files =
            new InputFiles { Log = new() { Name = "log", Content = ByteString.CopyFromUtf8(plant.ToString()) } };
        var study = plant.IsOfLives ? new Study { Life = new() } : new Study { Repairable = new() };
        for (int round = 0; round < MostRounds; round++)
        {
            try
            {
                var read = new Importer(new Sources(files, recipe, InputLimits.Default, default), study).Read();

                // A lone column gives its header to the part.
                read.Studies[0].Study.Name = plant.Columns.Count == 1 ? "" : read.Studies[0].Study.Name;
                var records = read.Studies.SelectMany(each => Records(each.Study)).Order();
                Assert.True(
                    plant.Records.Order().SequenceEqual(records), $"{recipe}\n{read.Accounts[0].Summary}\n{plant}");
                return round;
            }
            catch (OpenQuestionsException open)
            {
                var choice = open.Questions.SelectMany(each => each.Choices)
                    .FirstOrDefault(each => IsTrue(each.Settings, plant));
                Assert.True(choice is not null, $"No true answer to {open.Questions.First()}\n{recipe}\n{plant}");
                recipe.MergeFrom(choice.Settings);
            }
            catch (ImportException error)
            {
                Assert.Fail($"{error.Message}\n{recipe}\n{plant}");
            }
        }

        throw new InvalidOperationException($"The questions do not end: {recipe}\n{plant}");
    }

    private static bool IsTrue(Recipe answer, Plant plant)
    {
        string? RoleOf(string header) => plant.Columns.Find(column => column.Header == header)!.Role;
        bool IsMeant(string word, EventMeaning meaning) =>
            word == plant.Failure ? meaning == EventMeaning.Failure
            : word == plant.Idle ? meaning == EventMeaning.Ignore
            : meaning == (plant.IsDated ? EventMeaning.Replacement : EventMeaning.End);
        var form = answer.Log ?? new();
        return form.Columns.Count + form.IgnoredColumns.Count + answer.Events.Count > 0
            && form.Columns.All(pair => RoleOf(pair.Value) == pair.Key)
            && form.IgnoredColumns.All(header => RoleOf(header) is null)
            && answer.Events.All(pair => IsMeant(pair.Key, pair.Value));
    }

    private static IEnumerable<string> Records(Study study)
    {
        if (study.Repairable is { } fleet)
        {
            // A planned replacement that was named so starts the system anew, and its ages are summed again here.
            return fleet.Systems.GroupBy(system => system.Name.Split('(')[0].Trim()).SelectMany(same =>
            {
                var (records, before) = (new List<string>(), 0.0);
                foreach (var system in same)
                {
                    records.AddRange(system.FailureAges.Select(age => $"{same.Key} {before + age}"));
                    before += system.Windows.Single().End;
                }

                return records.Append($"{same.Key} {before}+");
            });
        }

        return study.Life.Records.SelectMany(life => Enumerable.Repeat(
            $"{study.Name} {(life.HasFailureAge ? $"{life.FailureAge}" : $"{life.SuspensionAge}+")}"
                + (life.EntryAge > 0 ? $"@{life.EntryAge}" : ""),
            life.HasCount ? (int)life.Count : 1));
    }
}
