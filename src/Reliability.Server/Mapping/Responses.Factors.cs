using Reliability.Core.Factors;

namespace Reliability.Server.Mapping;

internal static partial class Responses
{
    public static partial V1.FactorEffect ToMessage(this FactorEffect effect);

    public static partial V1.FactorValue ToMessage(this FactorValue value);
}
