using System.Text.RegularExpressions;

namespace Reliability.Server.Http;

/// <summary>The comments of the contract, which generated C# does not keep. They rely on buf's formatting.</summary>
internal sealed partial class ProtoComments
{
    private readonly Dictionary<string, string> comments = [];

    public ProtoComments()
    {
        var assembly = typeof(ProtoComments).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            if (name.EndsWith(".proto", StringComparison.Ordinal))
            {
                using var file = new StreamReader(assembly.GetManifestResourceStream(name)!);
                Read(file);
            }
        }
    }

    /// <param name="name">That of a message, enum or service, or of a member: "Costs.repair".</param>
    public string this[string name] => comments.GetValueOrDefault(name, "");

    [GeneratedRegex(@"^(?:message|enum|service) (?<type>\w+)|rpc (?<member>\w+)|(?<member>\w+) = \d")]
    private static partial Regex Declaration();

    private void Read(TextReader file)
    {
        List<string> above = [];
        string type = "";
        while (file.ReadLine()?.Trim() is { } line)
        {
            if (line.StartsWith("//", StringComparison.Ordinal))
            {
                above.Add(line[2..].Trim());
                continue;
            }

            if (Declaration().Match(line) is { Success: true, Groups: var names })
            {
                type = names["type"].Success ? names["type"].Value : type;
                comments[names["type"].Success ? type : $"{type}.{names["member"]}"] = string.Join(' ', above);
            }

            above.Clear();
        }
    }
}
