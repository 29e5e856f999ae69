using Grpc.Core;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands;

/// <summary>Runs a study for each group of a file, through the fleet stream. A group that fails does not stop the others.</summary>
internal static class GroupedStudies
{
    /// <param name="studies">Each with its group's name as its id, and what knows the fields of its own study.</param>
    /// <returns>The answers in the order of the studies, errors included, and the exit code.</returns>
    public static async Task<(AnalyzeFleetResponse[] Answers, int ExitCode)> RunAsync(
        ReliabilityClient client, IReadOnlyList<(AnalyzeFleetRequest Request, FieldLocator[] Locators)> studies, Terminal terminal, CancellationToken cancellation)
    {
        var answers = new Dictionary<string, AnalyzeFleetResponse>();
        await foreach (var answer in client.AnalyzeFleetAsync(studies.Select(study => study.Request), cancellation))
        {
            answers.Add(answer.Id, answer);
            terminal.Progress.Report(answers.Count, studies.Count);
        }

        var failures = studies.Where(study => answers[study.Request.Id].Error is not null).Select(study =>
        {
            // The path starts with the kind of study, which the locators know nothing of.
            var error = answers[study.Request.Id].Error;
            string? field = error.HasField ? error.Field[(error.Field.IndexOf('.', StringComparison.Ordinal) + 1)..] : null;
            return (study.Request.Id, IsBadInput: Refusals.IsBadInput((StatusCode)error.Code), Text: Refusals.Explain(field, error.Message, study.Locators));
        }).ToList();

        // A fault in an option strikes every group alike, and is said once.
        if (failures.Count == studies.Count && failures.TrueForAll(failure => failure.IsBadInput && failure.Text == failures[0].Text))
        {
            throw new BadInputException(failures[0].Text);
        }

        failures.ForEach(failure => terminal.TellFailure($"{failure.Id}: {failure.Text}"));
        int exitCode = failures.Count == 0 ? 0 : failures.TrueForAll(failure => failure.IsBadInput) ? CommandRunner.BadInput : CommandRunner.Failed;
        return ([.. studies.Select(study => answers[study.Request.Id])], exitCode);
    }
}
