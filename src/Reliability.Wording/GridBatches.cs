using Apache.Arrow;
using Apache.Arrow.Types;

namespace Reliability.Wording;

/// <summary>A grid's table in Arrow's terms, for files and for Flight.</summary>
internal sealed class GridBatches(GridLayout layout, Dictionary<string, string>? metadata = null)
{
    public Schema Schema { get; } = new(
        [
            new(GridLayout.AgeColumn, DoubleType.Default, nullable: false),
            new(GridLayout.FailureLimitColumn, Int32Type.Default, nullable: layout.FirstFailureLimit is null),
            new(layout.ValueColumn, layout.IsFloat32 ? FloatType.Default : DoubleType.Default, nullable: false),
        ],
        metadata);

    /// <summary>The batch shares the rows' memory.</summary>
    public RecordBatch Of(GridRows rows)
    {
        int count = rows.Count, nulls = layout.FirstFailureLimit is null ? count : 0;
        var valid = nulls == 0 ? ArrowBuffer.Empty : new(new byte[(count + 7) / 8]);
        IArrowArray[] columns =
        [
            new DoubleArray(new(rows.Ages), ArrowBuffer.Empty, count, 0, 0),
            new Int32Array(new(rows.FailureLimits), valid, count, nulls, 0),
            layout.IsFloat32
                ? new FloatArray(new(rows.Values), ArrowBuffer.Empty, count, 0, 0)
                : new DoubleArray(new(rows.Values), ArrowBuffer.Empty, count, 0, 0),
        ];
        return new(Schema, columns, count);
    }
}
