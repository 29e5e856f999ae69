using Google.Protobuf;
using Reliability.Core.Lifetimes;
using FamilyCase = Reliability.V1.LifeDistribution.FamilyOneofCase;

namespace Reliability.Server.Mapping;

/// <summary>
/// Maps life families by their names, so that a new one needs no code here. Core's enum, the contract's enum and the
/// oneof of a distribution name a family alike, and the fields of its message are its parameters.
/// </summary>
internal static class LifeFamilies
{
    public static LifeFamily ToFamily(V1.LifeFamily family) =>
        Enum.IsDefined(family) ? Namesake<LifeFamily>(family) : throw Field.Unknown("family", family);

    public static LifeDistribution ToDistribution(V1.LifeDistribution distribution)
    {
        var field = V1.LifeDistribution.Descriptor.FindFieldByNumber((int)distribution.FamilyCase)
            ?? throw Field.Missing("family");
        var parameters = (IMessage)field.Accessor.GetValue(distribution);
        double Parameter(string name) => (double)field.MessageType.Fields[name].Accessor.GetValue(parameters);

        var form = FamilyForm.Of(Namesake<LifeFamily>(distribution.FamilyCase));
        return Field.Within(field.JsonName, () => form.FromParameters(Parameter));
    }

    public static V1.LifeDistribution ToMessage(LifeFamily family, IEnumerable<(string Name, double Value)> values)
    {
        var field = V1.LifeDistribution.Descriptor.Fields[(int)Namesake<FamilyCase>(family)];
        var parameters = field.MessageType.Parser.ParseFrom(ByteString.Empty);
        foreach (var (name, value) in values)
        {
            field.MessageType.Fields[name].Accessor.SetValue(parameters, value);
        }

        var distribution = new V1.LifeDistribution();
        field.Accessor.SetValue(distribution, parameters);
        return distribution;
    }

    private static TEnum Namesake<TEnum>(Enum value)
        where TEnum : struct, Enum => Enum.Parse<TEnum>(value.ToString());
}
