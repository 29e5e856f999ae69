using Google.Protobuf;
using Google.Protobuf.Reflection;
using Reliability.Core;
using Reliability.Core.Lifetimes;

namespace Reliability.Server.Mapping;

/// <summary>
/// Maps life families by their names, so that a new one needs no code here. Core's enum, the contract's enum and the
/// oneof of a distribution or a mode name a family alike, and the fields of its message are its parameters.
/// </summary>
internal static class LifeFamilies
{
    public static LifeFamily ToFamily(V1.LifeFamily family) =>
        Enum.IsDefined(family) ? Enum.Parse<LifeFamily>(family.ToString()) : throw Field.Unknown("family", family);

    public static LifeDistribution ToDistribution(V1.LifeDistribution distribution) =>
        distribution.Modes is { } modes ? Field.Within("modes", () => ToModes(modes.Modes)) : ToLife(distribution);

    /// <param name="checkedValue">Passes each parameter on, unless it may not be sent.</param>
    public static V1.LifeDistribution ToMessage(LifeDistribution life, Func<double, double> checkedValue)
    {
        if (life is not ModesLife all)
        {
            return Holding(new V1.LifeDistribution(), life, checkedValue);
        }

        var modes =
            all.Names.Zip(all.Risks, (name, risk) => Holding(new V1.ModeLife { Name = name }, risk, checkedValue));
        return new() { Modes = new() { Modes = { modes } } };
    }

    private static ModesLife ToModes(IList<V1.ModeLife> modes)
    {
        Require.InRange(modes.Count, 1, ModesLife.MostModes, nameof(modes));
        return new([.. modes.Select(mode => mode.Name)], Field.Each(nameof(modes), modes, ToLife));
    }

    private static LifeDistribution ToLife(IMessage holder)
    {
        var field = Families(holder).Accessor.GetCaseFieldDescriptor(holder) ?? throw Field.Missing("family");
        var parameters = (IMessage)field.Accessor.GetValue(holder);
        double Parameter(string name) => (double)field.MessageType.Fields[name].Accessor.GetValue(parameters);

        var form = FamilyForm.Of(Enum.Parse<LifeFamily>(field.PropertyName));
        return Field.Within(field.Name, () => form.FromParameters(Parameter));
    }

    private static THolder Holding<THolder>(THolder holder, LifeDistribution life, Func<double, double> checkedValue)
        where THolder : IMessage
    {
        var field = Families(holder).Fields.First(each => each.PropertyName == life.Family.ToString());
        var parameters = field.MessageType.Parser.ParseFrom(ByteString.Empty);
        foreach (var (name, value) in life.Parameters)
        {
            field.MessageType.Fields[name].Accessor.SetValue(parameters, checkedValue(value));
        }

        field.Accessor.SetValue(holder, parameters);
        return holder;
    }

    private static OneofDescriptor Families(IMessage holder) => holder.Descriptor.Oneofs[0];
}
