using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Reliability.Cli.Output;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands;

internal sealed class WebCommand : CliCommand
{
    private readonly Option<string?> urls = new("--urls")
    {
        Description = "Where to listen. Default: a free port of this machine.",
        HelpName = "URL",
    };

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the page's address." };

    public WebCommand()
        : base("web", "Open a page: drop a file on it, type the costs, and see the advice.", "--no-browser")
    {
        Add(urls);
        Add(noBrowser);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string given = parsed.GetValue(urls) ?? "http://127.0.0.1:0";
        if (given.Trim(' ', ';', ',') is "")
        {
            throw new BadInputException($"{urls.Name} needs an address, such as http://127.0.0.1:8080.");
        }

        void Started(Uri page)
        {
            terminal.Output.WriteLine($"The page is at {page}");
            terminal.Output.Flush();
            if (!parsed.GetValue(noBrowser) && !TryOpen(page))
            {
                terminal.Tell("No browser could be started, so open the page yourself.");
            }

            terminal.Tell("Ctrl-C stops the server.");
        }

        await PageServer.RunAsync(given, Started, cancellation);
        return 0;
    }

    private static bool TryOpen(Uri page)
    {
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true });
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
