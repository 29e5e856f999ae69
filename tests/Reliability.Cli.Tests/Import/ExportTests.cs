using System.CommandLine.Parsing;
using System.Text.Json;

namespace Reliability.Cli.Tests.Import;

/// <summary>
/// Invented files in the shapes of real exports. The figures were computed from their events with SciPy.
/// </summary>
public class ExportTests
{
    private const string New = " --in-service 2021-01-01 --observed-to 2024-01-01";
    private const string Seen = " --observed-from 2021-01-01 --observed-to 2024-01-01";
    private const string Same = " --model identical";
    private const string Weibull = " --distribution weibull";
    private const string Stock = " --order-cost 40 --holding-rate 0.25";

    [Theory]
    [InlineData("life pump-parts.csv" + New + Weibull, 4.40357835, 419.482941, 1.99763228, 1233.79917)]
    [InlineData("analyze pressen.csv --system-column 3" + New + Same, 1.51749161, 367.148652)]
    [InlineData("life chargeuses.csv --component-column 4" + New + Weibull, 2.57056045, 250.998109, 3.28943505)]
    [InlineData("analyze fans.csv --register fans-register.csv" + Seen + Same, 3.01246271, 1656.51602)]
    [InlineData("analyze fans.csv --register fans-ages.csv" + Seen + Same, 3.19548289, 1784.59592)]
    [InlineData("life scrapers.csv --replacements scrapers-changed.csv" + New + Weibull, 1.83844747, 334.255226)]
    [InlineData("analyze cranes.csv" + Seen + Same, 2.13670887, 2065.36061)]
    [InlineData("analyze lifts.csv --observed-to 2024-01-01" + Same, 3.98687895, 678.275069)]
    [InlineData("life inverters.csv --event-column burnt_out" + Weibull, 2.07487942, 33498.7581)]
    [InlineData("life bombas.csv" + New + Weibull, 3.54356141, 270.380792)]
    [InlineData(
        "life ordens.csv --event ZM02=failure --event ZM01=replacement --event ZM05=ignore" + New + Weibull,
        1.90908713,
        476.015414)]
    [InlineData("analyze fillers.csv --in-service 2023-03-01 --observed-to 2023-03-15" + Same, 1.30758866, 2.31823079)]
    [InlineData("life gearboxes.csv --entry-column 2" + Weibull, 1.07600438, 42975.11)]
    [InlineData("life actuators.csv" + Weibull, 2.07274696, 5832.79782)]
    [InlineData("analyze mixers.csv --where Equipment!=" + New + Same, 1.43207292, 355.90282)]
    [InlineData("life arrets.csv --repair-times --time-unit hours" + Weibull, 0.831142828, 3.86157914)]
    [InlineData("analyze compressors.csv --where Cost>=500" + New + Same, 1.88703771, 436.719262)]
    [InlineData("life wells.csv --observed-to 2024-01-01" + Weibull, 2.81243767, 295.971332)]
    [InlineData("life mills.csv" + New + Weibull, 6.02375151, 204.750497)]
    [InlineData("life analysers.csv" + Weibull, 5.69295593, 256.70068, 5.3161085, 160.167038)]
    [InlineData("life turbochargers.csv" + Weibull, 3.22416836, 29338.2487)]
    [InlineData("life lamps.csv" + Weibull, 3.31788301, 13924.3025)]
    [InlineData("life welds.csv" + Weibull, 2.12607079, 1589.13125)]
    [InlineData("analyze air-handlers.csv --date-order year-first --in-service 2000" + Seen + Same, 16.2850921)]
    [InlineData("analyze chillers.xlsx --in-service 2015 --observed-to 2024-01-01" + Same, 3.50225805, 1703.21561)]
    [InlineData("life nasosy-cp1251.csv --encoding windows-1251" + Weibull, 2.73659545, 8821.23234)]
    [InlineData("life shuibeng-gbk.csv --encoding gbk" + Weibull, 3.41913525, 9007.1854)]
    [InlineData("life ponpu-cp932.csv --encoding shift_jis" + Weibull, 4.93580506, 9217.91229)]
    [InlineData("life peompeu-cp949.csv --encoding ks_c_5601-1987" + Weibull, 2.81869809, 9890.12333)]
    [InlineData("life zenkaku.csv" + Weibull, 3.43455032, 3790.32783)]
    [InlineData("life count-header.csv" + Weibull, 3.3299569, 4503.2338)]
    [InlineData("life censor-flag.csv --event 1=failure --event 0=suspension" + Weibull, 1.9798887, 1753.7271)]
    [InlineData("life letters.csv" + Weibull, 2.0721016, 16308.769)]
    [InlineData("life side-by-side.csv" + Weibull, 2.0253566, 3951.0141)]
    [InlineData("life readout.csv" + Weibull, 0.93557152, 121.94447)]
    [InlineData("life open-ends.csv" + Weibull, 1.8252967, 3709.7277)]
    [InlineData("life zero-ages.csv" + Weibull, 2.5820605, 495.83937)]
    [InlineData("life shipments.csv" + Weibull, 1.8285269, 18.779296)]
    [InlineData("analyze period-counts.csv", 0.72937715, 8.7199143)]
    [InlineData("analyze period-fleet.csv" + Same, 2.1684596, 2510.05)]
    [InlineData("analyze monthly-counts.csv", 1.9388334, 55.908964)]
    [InlineData("rcm boiler-criticality.csv", 20.0, 27.0, 32.0, 40.0, 42.0)]
    [InlineData("rcm boiler-fmea.csv", 126.0, 120.0, 160.0, 64.0)]
    [InlineData("spares stores.csv" + Stock, 9.36050467, 26.5963986, 2.48069469, 21.5743956)]
    [InlineData("spares issues.csv --usage-years 2" + Stock, 4.57737708, 14.7709789, 1.35873244)]
    [InlineData("spares consumables.csv --decimal-separator point" + Stock, 337.309617, 348.2286, 108.698595)]
    [InlineData("spares quarterly.csv" + Stock, 17.495341, 3.51953076, 12.4291093)]
    [InlineData("spares stores-total.csv" + Stock, 40.0, 119.256959, 5.84237395, 0.731707317)]
    public async Task An_export_gives_its_figures(string command, params double[] figures)
    {
        var found = Numbers((await Run($"{command} --json")).Succeeded().Json).ToList();

        Assert.All(figures, figure => Assert.Contains(found, number => Math.Abs((number / figure) - 1) < 2e-6));
    }

    [Theory]
    [InlineData("life inverters.csv", "--event-column burnt_out --event TRUE=failure --event FALSE=end")]
    [InlineData("life ordens.csv" + New, "--event ZM05=ignore")]
    [InlineData("life gearboxes.csv", "Likeliest: --entry-column 'Hours when records began'")]
    [InlineData("analyze mixers.csv" + New, "add --where 'Equipment!='")]
    [InlineData("life censor-flag.csv", "Likeliest: --event-column Censor --event 1=failure --event 0=end")]
    [InlineData("analyze cranes.csv", "Likeliest: --observed-from 2021-01-01")]
    [InlineData("spares consumables.csv", "Likeliest: --decimal-separator point")]
    public async Task A_doubt_stops_the_run_with_options_to_paste(string command, string options)
    {
        var run = await Run(command);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(OperatingSystem.IsWindows() ? options.Replace('\'', '"') : options, run.Error);
    }

    [Theory]
    [InlineData("life pump-parts.csv --in-service 2021-01-01", "5 assets, 14 failures and 9 survivors in 9,010 days")]
    [InlineData(
        "life bombas.csv" + New,
        "4 assets, 12 failures, 5 planned replacements and 4 survivors in 4,380 days, from 2021-01-01 to 2024-01-01.")]
    [InlineData("analyze fans.csv --register fans-register.csv" + Seen, "7 assets, 22 failures")]
    [InlineData("life zero-ages.csv", "skipped 2 rows of parts that have not run yet (rows 2 and 3)")]
    [InlineData("analyze mills.csv" + New, "opened before the last repair had finished: rows 3, 5, 10, 12 and 14")]
    public async Task The_account_says_what_was_read(string command, string sentence) =>
        Assert.Contains(sentence, (await Run(command)).Succeeded().Error);

    internal static Task<CliRun> Run(string command) =>
        CliRun.Of([.. CommandLineParser.SplitCommandLine(command).Select(word => IsFile(word) ? PathOf(word) : word)]);

    internal static string PathOf(string name) => Repository.Data(Path.Combine("exports", name));

    private static bool IsFile(string word) => Path.GetExtension(word) is ".csv" or ".xlsx" or ".json";

    private static IEnumerable<double> Numbers(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number => [element.GetDouble()],
        JsonValueKind.Array => element.EnumerateArray().SelectMany(Numbers),
        JsonValueKind.Object => element.EnumerateObject().SelectMany(property => Numbers(property.Value)),
        _ => [],
    };
}
