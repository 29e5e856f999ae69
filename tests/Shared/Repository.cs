using System.Globalization;
using System.Text.Json;

namespace Reliability.Tests;

/// <summary>The example inputs and the independently computed answers kept in the repository.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static JsonElement Expected { get; } = JsonDocument.Parse(File.ReadAllText(Data("expected.json"))).RootElement;

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    public static string Data(string name) => Path.Combine(Root, "tests", "Data", name);

    /// <summary>The rows under the header of a CSV file that has no quotes.</summary>
    public static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static JsonElement At(this JsonElement element, params string[] path) =>
        path.Aggregate(element, (parent, name) => parent.GetProperty(name));

    public static double Number(this JsonElement element, params string[] path) => element.At(path).GetDouble();

    private static string FindRoot()
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(directory.FullName, "Reliability.Grpc.sln")))
        {
            directory = directory.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return directory.FullName;
    }
}
