using Google.Protobuf;
using Reliability.Import;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Tests.Import;

/// <summary>Whatever a table holds, it is read, asked about, or refused with a code.</summary>
public class FuzzTests
{
    private static readonly string[] Headers =
    [
        "Asset", "Part", "Date", "Finish", "Closed", "Time", "Year", "Month", "Day", "Event", "Type", "Status",
            "Censor",
        "Failures", "Survivors", "At risk", "lower", "upper", "count", "entry", "end", "Installed", "Age", "TBF",
        "Life (kh)", "Serial", "Removed", "Unit", "Repair time (min)", "Start", "2024-01", "2024-02", "Shipped", "zq",
            "",
        "Severity", "Occurrence", "Quantity", "Transaction", "Storeroom", "Unit price", "Demand (per quarter)",
    ];

    private static readonly string[][] Values =
    [
        ["A", "B", "a", "#", ""],
        ["2024-01-05", "2024-02-01", "2023-12-31 23:59", "1800-01-01", "2200-12-31", "01/02/2024", ""],
        ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01", "2024-05-01"],
        ["2024-01", "2024-02", "2024-03", "Jan-24"],
        ["0", "1"],
        ["1", "2", "3", "12", "0", "-1"],
        ["10", "20", "30", "40", "50"],
        ["1988", "2024", "45322", "1e308", "9007199254740992", "1.250", "*", "inf", "４２"],
        ["failure", "PM", "replacement", "installed", "end", "overhaul", "left", "cancelled", "running", "ZM01", ""],
        ["4h30", "1:45", "26:10", "08:00", "2 heures 15 min", "$1.125", "5%"],
        ["ISSUE", "RETURN", "receipt", "N/A", "hours"],
    ];

    private static readonly Action<Recipe>[] Settings =
    [
        recipe => recipe.InService = "2020",
        recipe => recipe.ObservedFrom = "2024-01-02",
        recipe => recipe.ObservedTo = "2024-06-01",
        recipe => recipe.Where.Add("2>1"),
        recipe => recipe.Only.Add("1!=B"),
        recipe => recipe.Events["*"] = EventMeaning.Replacement,
        recipe => recipe.Counts = CountMeaning.PerPeriod,
        recipe => recipe.Times = TimeOrigin.Ages,
        recipe => recipe.Layout = RecordLayout.Columns,
        recipe => recipe.RepairTimes = true,
    ];

    [Fact]
    public Task Random_tables_give_records_questions_or_coded_errors() => Task.Run(() =>
    {
        int read = Enumerable.Range(0, 4000).Count(IsRead);

        Assert.InRange(read, 200, 3800);
    }).WaitAsync(TimeSpan.FromMinutes(5));

    private static bool IsRead(int seed)
    {
        var random = new Random(seed);
        var (files, recipe, study) = (new InputFiles(), new Recipe(), new Study());
        switch (random.Next(8))
        {
            case 0:
                (files.Parts, study.Spares) = (Table(random), new());
                break;
            case 1:
                (files.Fmea, study.FailureModes) = (Table(random), new());
                break;
            default:
                study = random.Next(2) == 0 ? new() { Life = new() } : new() { Repairable = new() };
                files.Log = Table(random);
                files.Register = random.Next(8) == 0 ? Table(random) : null;
                files.Replacements = random.Next(8) == 0 ? Table(random) : null;
                Array.FindAll(Settings, _ => random.Next(12) == 0).ToList().ForEach(set => set(recipe));
                break;
        }

        for (int round = 0; round < 20; round++)
        {
            try
            {
                var limits = InputLimits.Default with { Records = 100_000 };
                return new Importer(new Sources(files, recipe, limits, default), study).Read().Studies.Count > 0;
            }
            catch (OpenQuestionsException open)
            {
                recipe.MergeFrom(Dialect.Pick(random, open.Questions.First().Choices.ToArray()).Settings);
            }
            catch (ImportException error)
            {
                Assert.Matches("^[A-Z_]+$", error.ToRemark().Code);
                return false;
            }
            catch (Exception error)
            {
                Assert.Fail(
                    $"Seed {seed}: {error}\n{study} {recipe}\n{(files.Log ?? files.Parts)?.Content.ToStringUtf8()}");
            }
        }

        throw new InvalidOperationException(
            $"Seed {seed} asks without end: {recipe}\n{files.Log?.Content.ToStringUtf8()}");
    }

    // Values mostly suit their headers, or nothing would get past the first check.
    private static InputFile Table(Random random)
    {
        (string Header, int Kind)[] usual =
            [("Asset", 0), ("Date", random.Next(1, 4)), ("Hours", 6), ("Event", 8), ("Part", 0)];
        var columns = Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => (Header: Dialect.Pick(random, Headers), Kind: random.Next(Values.Length)))
            .Concat(Array.FindAll(usual, _ => random.Next(2) == 0))
            .ToList();
        string Cell(int kind) => Dialect.Pick(random, Values[random.Next(40) == 0 ? random.Next(Values.Length) : kind]);
        var rows = Enumerable.Range(0, random.Next(1, 9)).Select(_ => columns.Select(column => Cell(column.Kind)));
        var lines = rows.Prepend(columns.Select(column => column.Header)).Select(cells => string.Join(';', cells));
        return new() { Content = ByteString.CopyFromUtf8(string.Join('\n', lines)) };
    }
}
