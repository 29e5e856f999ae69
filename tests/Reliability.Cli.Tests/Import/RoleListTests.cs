using System.Reflection;
using System.Text.RegularExpressions;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Cli.Tests.Import;

public class RoleListTests
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void The_manual_lists_the_column_roles_of_the_reader()
    {
        string path = Path.Combine(Repository.Root, "docs", "input-files.md");
        string page = File.ReadAllText(path).ReplaceLineEndings("\n");
        var roles = typeof(ColumnRole).Assembly.GetTypes()
            .Where(type => type.Namespace == "Reliability.Import.Sheets")
            .SelectMany(type => type.GetFields(Statics))
            .Where(field => field.FieldType == typeof(ColumnRole))
            .Select(field => (ColumnRole)field.GetValue(null)!)
            .Concat(LogRoles.All).Select(role => role.Name).ToHashSet();
        var listed = Regex.Matches(page, @"(?ms)^## (Column roles|Parts lists|FMEA sheets)$.*?(?=^## |\z)")
            .SelectMany(section => Regex.Matches(section.Value, @"(?m)^\|[^|]*"))
            .SelectMany(firstCell => Regex.Matches(firstCell.Value, "`([a-z_]+)`"))
            .Select(name => name.Groups[1].Value).ToHashSet();

        Assert.Contains("unit_price", roles);
        Assert.Empty(roles.Except(listed));
        Assert.Empty(listed.Except(roles));
    }
}
