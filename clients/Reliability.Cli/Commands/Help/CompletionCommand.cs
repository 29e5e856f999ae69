using System.CommandLine;
using Reliability.Cli.Output;

namespace Reliability.Cli.Commands.Help;

/// <summary>Each script asks the tool's parser for suggestions, and leaves files to the shell.</summary>
internal sealed class CompletionCommand : CliCommand
{
    private const string Bash = """
        _reliability() {
          local line="${COMP_LINE:0:$COMP_POINT}" word
          local typed="${line##* }"
          COMPREPLY=()
          while IFS= read -r word; do
            word="${word%$'\r'}"
            [[ -n $word && $word == "$typed"* && ($word != [-/]* || $typed == -*) ]] && COMPREPLY+=("$word")
          done < <(reliability "[suggest:${#line}]" "$line" 2>/dev/null)
        }
        complete -o default -F _reliability reliability
        """;

    private const string Zsh = """
        _reliability() {
          local line="${words[1,CURRENT-1]} $PREFIX"
          local -a found=(${(f)"$(reliability "[suggest:${#line}]" "$line" 2>/dev/null)"})
          [[ $PREFIX == -* ]] || found=(${found:#[-/]*})
          compadd -a found || _files
        }
        compdef _reliability reliability
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName reliability -ScriptBlock {
          param($typed, $command, $cursor)
          $length = $cursor - $command.Extent.StartOffset
          $line = "$command".PadRight($length).Substring(0, $length)
          reliability "[suggest:$length]" $line |
            Where-Object { $_ -and $_.StartsWith($typed) -and ($typed -match '^-' -or $_ -notmatch '^[-/]') }
        }
        """;

    private readonly Argument<string> shell = new("SHELL")
    {
        Description = "bash, zsh or powershell. Load the script when the shell starts, "
            + "as with: source <(reliability completion bash)",
    };

    public CompletionCommand()
        : base("completion", "Print a script that lets the Tab key complete options.", "bash") =>
        Add(shell.AcceptOnlyFromAmong("bash", "zsh", "powershell"));

    public override Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Output.WriteLine(parsed.GetValue(shell) switch { "bash" => Bash, "zsh" => Zsh, _ => PowerShell });
        return Task.FromResult(0);
    }
}
