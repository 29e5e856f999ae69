using Reliability.Core.Rcm;

namespace Reliability.Core.Tests.Rcm;

internal static class Modes
{
    /// <param name="answers">Y, N or ? for evident, safety, outage, age-related, the three applicable tasks, and effective.</param>
    public static FailureMode Answered(string component, string answers, string name = "Worn", int severity = 5)
    {
        bool? At(int index) => answers[index] == '?' ? null : answers[index] == 'Y';
        return new(component, name, severity, 4, 3)
        {
            Evident = At(0),
            Safety = At(1),
            Outage = At(2),
            AgeRelated = At(3),
            TimeDirectedApplicable = At(4),
            ConditionDirectedApplicable = At(5),
            FailureFindingApplicable = At(6),
            TaskEffective = At(7),
        };
    }
}
