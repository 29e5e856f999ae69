using Reliability.Core;
using Reliability.V1;

namespace Reliability.Server.Mapping;

/// <summary>Checks a request for a report.</summary>
internal static class ReportRequests
{
    /// <returns>The date that the report bears.</returns>
    public static DateOnly Check(RenderReportRequest request)
    {
        if (!Enum.IsDefined(request.Format))
        {
            throw Field.Unknown("format", request.Format);
        }

        if (request.Format != ReportFormat.Text && (request.Bold || request.SettingNames.Count > 0))
        {
            throw new InvalidInputException(request.Bold ? "bold" : "settingNames", "has a bearing on text alone");
        }

        if (request.HasDate
            && request.Format is not (ReportFormat.Unspecified or ReportFormat.Document or ReportFormat.Html))
        {
            throw new InvalidInputException("date", "has a bearing on a document or a page alone");
        }

        Field.Required("answer", request.Answer, CheckShape);
        if (request.Format == ReportFormat.Calendar
            && request.Answer.Results is not [{ Plan.Schedule.HasStartDate: true }])
        {
            throw new InvalidInputException(
                "format", "can be a calendar only for one plan whose schedule has a start date");
        }

        return request.HasDate ? PlanningRequests.ToDate("date", request.Date) : DateOnly.FromDateTime(DateTime.Now);
    }

    private static StudyResult[] CheckShape(Answer answer)
    {
        if (!Enum.IsDefined(answer.TimeUnit))
        {
            throw Field.Unknown("timeUnit", answer.TimeUnit);
        }

        return answer.Results.Count == 0
            ? throw Field.Missing("results")
            : Field.Each("results", answer.Results, Matched);
    }

    // A request and its response have the same field number.
    private static StudyResult Matched(StudyResult result)
    {
        int request = (int?)result.Study?.RequestCase ?? 0;
        return request == 0 ? throw Field.Missing("study")
            : result.Failure is not null || (int)result.ResultCase == request ? result
            : throw new InvalidInputException("result", "must be the response to its study's request");
    }
}
