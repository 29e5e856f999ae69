using Reliability.V1;

namespace Reliability.Import;

/// <summary>A file, or a row or cell of it, numbered as a spreadsheet shows it.</summary>
/// <param name="Setting">The mark of the setting that gave a value which no row gave.</param>
internal sealed record Place(string File, int? Row = null, int? Column = null, string? Setting = null)
{
    public FilePlace ToMessage()
    {
        var place = new FilePlace { File = File };
        if (Row is { } row)
        {
            place.Row = row;
        }

        if (Column is { } column)
        {
            place.Column = column;
        }

        return place;
    }

    /// <summary>"pumps.csv, row 17".</summary>
    public override string ToString() =>
        Row is not null ? $"{File}, row {Row}" : Setting is null ? File : $"{File} with {Setting}";
}
