using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import;

/// <summary>Answers a request for records: with them or with questions, and with any preview.</summary>
internal static class ImportCall
{
    private const int MostRows = 100;
    private const int MostTimelines = 100;

    public static ImportFilesResponse Answer(ImportFilesRequest request, Importer importer, CancellationToken stop)
    {
        if (request.HasPreviewRows && (request.PreviewRows is < 1 or > MostRows || request.AsCsv))
        {
            throw ImportException.BadSetting($"`preview_rows` must be from 1 to {MostRows}, and without `as_csv`.");
        }

        var preview = request.HasPreviewRows ? new Preview() : null;
        ImportFilesResponse response;
        try
        {
            response = request.AsCsv ? importer.ReadAsCsv(stop) : Read(importer, preview);
        }
        catch (OpenQuestionsException open)
        {
            response = new() { Questions = { open.Questions } };
        }
        catch (ImportException fault) when (preview is not null && fault.Limit is null && importer.Tables.Count > 0)
        {
            (response, preview.Fault) = (new(), fault.ToRemark());
        }

        FilePlace?[] places = [.. response.Questions.Select(question => question.Remark.Place), preview?.Fault?.Place];
        preview?.Tables.AddRange(importer.Tables.Select(table => TablePreviews.Of(table, request.PreviewRows, places)));
        response.Preview = preview;
        return response;
    }

    private static ImportFilesResponse Read(Importer importer, Preview? preview)
    {
        var imported = importer.Read();
        preview?.Timelines.AddRange(imported.Timelines.Take(MostTimelines));
        preview?.TimelineCount = imported.Timelines.Count();
        return imported.ToMessage();
    }
}
