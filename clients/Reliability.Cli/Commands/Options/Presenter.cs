using System.CommandLine;
using Google.Protobuf;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that choose the form of a command's answer, and the showing of it in that form.</summary>
internal sealed class Presenter : OptionGroup
{
    private readonly ReportOption report;
    private readonly Option<bool> json;

    public Presenter()
    {
        report = Add(new ReportOption());
        json = Flag("--json", "Print the server's response as JSON, at full precision.");
    }

    protected override string Topic => "The answer";

    /// <summary>Whether the request should ask for the series of charts.</summary>
    public bool WantsCharts(ParseResult parsed) => !parsed.GetValue(json) || parsed.GetValue(report) is not null;

    public static void Tell(IEnumerable<FileAccount> accounts, OptionGroup options, Terminal terminal)
    {
        foreach (var account in accounts)
        {
            foreach (string line in account.Summary.Concat(account.Notices.Select(notice => notice.Message)))
            {
                terminal.Tell(options.Spell(line));
            }
        }
    }

    /// <param name="options">The command's options, by which settings are called.</param>
    public async Task ShowAsync(
        Answer answer, ReliabilityClient client, OptionGroup options, Invocation run)
    {
        var (parsed, terminal, cancellation) = run;
        string? page = await report.WriteAsync(answer, client, run);
        Tell(answer.Accounts, options, terminal);
        foreach (var result in answer.Results)
        {
            string name = result.Study.Name is "" ? "" : $"{result.Study.Name}: ";
            if (result.Failure is { } failure)
            {
                terminal.Tell($"error: {name}{options.Spell(failure.Remark.Message)}");
            }

            foreach (var notice in Response(result).Notices)
            {
                terminal.Tell($"note: {name}{notice.Message}");
            }
        }

        if (!parsed.GetValue(json))
        {
            var request = new RenderReportRequest
            {
                Answer = answer,
                Format = ReportFormat.Text,
                Bold = terminal.IsStyled,
            };
            request.SettingNames.Add(options.Spellings());
            var text = await client.Reports.RenderReportAsync(request, cancellationToken: cancellation);
            terminal.OutputStream.Write(text.Content.Span);
        }
        else if (answer.Results is [{ Study.Name: "" } whole])
        {
            JsonOutput.Write(Response(whole).Message, terminal.Output);
        }
        else
        {
            JsonOutput.WriteArray(answer.Results.Select(AsFleetItem), terminal.Output);
        }

        if (page is not null)
        {
            terminal.Tell($"Wrote {page}.");
        }
    }

    private static (IMessage Message, IEnumerable<Notice> Notices) Response(StudyResult result) => result switch
    {
        { Repairable: { } response } => (response, response.Notices),
        { Life: { } response } => (response, response.Notices),
        { FailureModes: { } response } => (response, response.Notices),
        { Spares: { } response } => (response, response.Notices),
        { Plan: { } response } => (response, response.Notices),
        { Policy: { } response } => (response, response.Notices),
        { LifePolicy: { } response } => (response, response.Notices),
        { Inspection: { } response } => (response, response.Notices),
        _ => (result.Failure, []),
    };

    private static AnalyzeFleetResponse AsFleetItem(StudyResult result) => result switch
    {
        { Repairable: { } response } => new() { Id = result.Study.Name, Repairable = response },
        { Life: { } response } => new() { Id = result.Study.Name, Life = response },
        _ => new() { Id = result.Study.Name, Error = result.Failure.Error },
    };
}
