using Grpc.Core;
using Microsoft.Extensions.Logging;
using Reliability.Core.Forecasts;
using Reliability.Import.Records;
using Reliability.Import.Studies;
using Reliability.Server.Errors;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>Goes from files to the answer. A group that fails does not stop the others.</summary>
internal sealed class FileStudy(
    FileReader reader, IRecordStudies studies, ServerLimits limits, ILogger<FileStudy> logger)
{
    /// <param name="report">Told of the progress, by one caller at a time.</param>
    public async Task<AnalyzeFilesResponse> RunAsync(
        AnalyzeFilesRequest request, Func<StudyProgress, Task> report, CancellationToken cancellation)
    {
        Imported Read(Import.Importer importer, CancellationToken stop) =>
            request.Study?.RequestCase is null or 0 ? throw Field.Missing("study") : importer.Read();

        if (request is { Study.Plan: { } plan, Files: { } files } && IdlePlanOptions.Refusal(plan, files) is { } idle)
        {
            string field = $"study.plan.{idle.Settings[0]}";
            throw new CallFailure(StatusCode.InvalidArgument, idle.Message, field) { Remark = idle };
        }

        var import = new ImportFilesRequest { Files = request.Files, Recipe = request.Recipe, Study = request.Study };
        Imported imported;
        try
        {
            imported = await reader.ReadAsync(import, Read, read => read.ToMessage().CalculateSize(), cancellation);
        }
        catch (Import.OpenQuestionsException open)
        {
            return new() { Questions = { open.Questions } };
        }

        foreach (var each in imported.Studies)
        {
            GiveYearlyPeriods(each.Study.Life?.Forecast, imported.Unit);
        }

        var results = await AnswerEachAsync(imported.Studies, report, cancellation);
        RefuseIfAllFailAlike(results);
        var answer = new Answer
        {
            Results = { results },
            TimeUnit = imported.Unit.Code,
            Accounts = { imported.Accounts },
            Recipe = request.Recipe,
            SettledRecipe = imported.SettledRecipe,
        };
        return new() { Answer = answer };
    }

    // Only a study of files knows the unit of its ages.
    private static void GiveYearlyPeriods(LifeForecastOptions? forecast, TimeUnit unit)
    {
        if (forecast is { HasPeriod: false } && TimeUnit.Year.Convert(1, unit) is { } year && forecast.Span > year)
        {
            forecast.Period = year * Math.Ceiling(forecast.Span / year / ForecastOptions.MostPeriods);
        }
    }

    // A fault in a setting strikes every group alike, and is said once.
    private static void RefuseIfAllFailAlike(StudyResult[] results)
    {
        var first = results[0].Failure;
        if (first is null || !Array.TrueForAll(results, result => first.Remark.Equals(result.Failure?.Remark)))
        {
            return;
        }

        string? field = !first.Error.HasField ? null
            : first.Remark.Place is null ? $"study.{first.Error.Field}" : "files";
        throw new CallFailure((StatusCode)first.Error.Code, first.Remark.Message, field) { Remark = first.Remark };
    }

    private static Study WithoutRecords(Study study)
    {
        study.Repairable?.Systems.Clear();
        study.Life?.Records.Clear();
        study.FailureModes?.FailureModes.Clear();
        study.Spares?.Parts.Clear();
        study.Plan?.Histories.Clear();
        study.Plan?.Parts.Clear();
        study.Plan?.FailureModes.Clear();
        return study;
    }

    private static StudyResult WithoutLives()
    {
        var reason = new NoAnswer
        {
            Code = "NO_LIVES",
            Message = $"It has a single record. {LifeComponent.HowLivesRun}",
        };
        return new() { Life = new() { Fit = new() { Summary = new(), NoAnswer = reason } } };
    }

    private async Task<StudyResult[]> AnswerEachAsync(
        IReadOnlyList<ImportedStudy> all, Func<StudyProgress, Task> report, CancellationToken cancellation)
    {
        if (all is [var only])
        {
            return only.Study is { Repairable: null, Plan: null }
                ? [await AnswerAsync(only, null, cancellation)]
                : [await ProgressRelay.RunAsync(parts => AnswerAsync(only, parts, cancellation), report)];
        }

        // Each study has a time limit of its own, which does not bound a file of very many groups.
        using var allowance = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        allowance.CancelAfter(TimeSpan.FromSeconds(limits.CallSeconds));
        try
        {
            return await AnswerInParallelAsync(all, report, allowance.Token);
        }
        catch (OperationCanceledException)
            when (allowance.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw LimitRefusal.TooLong(limits.CallSeconds);
        }
    }

    private async Task<StudyResult[]> AnswerInParallelAsync(
        IReadOnlyList<ImportedStudy> all, Func<StudyProgress, Task> report, CancellationToken cancellation)
    {
        var results = new StudyResult[all.Count];
        int done = 0;
        using var reporting = new SemaphoreSlim(1);
        var options = new ParallelOptions { MaxDegreeOfParallelism = studies.Width, CancellationToken = cancellation };
        await Parallel.ForAsync(0, all.Count, options, async (index, stop) =>
        {
            results[index] = await AnswerAsync(all[index], null, stop);
            await reporting.WaitAsync(stop);
            try
            {
                await report(new() { Done = ++done, Total = all.Count });
            }
            finally
            {
                reporting.Release();
            }
        });
        return results;
    }

    private async Task<StudyResult> AnswerAsync(
        ImportedStudy imported, Action<long, long>? report, CancellationToken cancellation)
    {
        var study = imported.Study;
        StudyResult result;
        try
        {
            result = study.Life is { Records: [] }
                ? WithoutLives()
                : await studies.AnswerAsync(study, report, cancellation);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested && IsItsOwn(exception, study))
        {
            result = new() { Failure = Failure(CallFailure.Of(exception, logger), imported) };
        }

        result.Study = WithoutRecords(study);
        return result;
    }

    // A server that is busy or out of reach fails the whole call, which can then be tried again.
    private static bool IsItsOwn(Exception exception, Study study) => (exception as RpcException)?.StatusCode switch
    {
        null or StatusCode.InvalidArgument or StatusCode.OutOfRange => true,
        StatusCode.ResourceExhausted or StatusCode.Internal => study.Name.Length > 0,
        _ => false,
    };

    private static StudyFailure Failure(CallFailure failure, ImportedStudy imported)
    {
        var error = new StudyError { Code = (int)failure.Code, Message = failure.Message };
        if (failure.Field is not { } field)
        {
            return new() { Error = error, Remark = new() { Code = "STUDY_FAILED", Message = failure.Message } };
        }

        error.Field = $"{CallFailure.ProtoPath(imported.Study.RequestCase.ToString())}.{field}";
        return new() { Error = error, Remark = imported.Explain(field, failure.Message) };
    }
}
