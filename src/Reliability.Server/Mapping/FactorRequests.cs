using Reliability.Core.Factors;

namespace Reliability.Server.Mapping;

/// <summary>Reads the values of factors, of a record or of the conditions that an answer is for.</summary>
internal static class FactorRequests
{
    public static FactorValue[] ToValues(string name, IList<V1.FactorValue> values) =>
        values.Count == 0 ? [] : Field.Each(name, values, ToValue);

    private static FactorValue ToValue(V1.FactorValue value) => value.ValueCase switch
    {
        V1.FactorValue.ValueOneofCase.Number => new(value.Factor, value.Number),
        V1.FactorValue.ValueOneofCase.Level => new(value.Factor, value.Level),
        _ => throw Field.Missing("value"),
    };
}
