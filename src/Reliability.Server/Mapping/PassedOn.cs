using System.Collections;
using Google.Protobuf;
using Reliability.Core;
using Reliability.Wording;

namespace Reliability.Server.Mapping;

/// <summary>Checks a message that is drawn or handed back without going through the checks of Core.</summary>
internal static class PassedOn
{
    /// <summary>Refuses a value that may not be sent, or that would keep a chart or a line from being done.</summary>
    public static void Check(string name, object? value, long longestText)
    {
        switch (value)
        {
            case double number when !double.IsFinite(number):
                throw new InvalidInputException(name, "must hold finite numbers");
            case string text when text.Length > longestText:
                throw new InvalidInputException(
                    name, $"must hold no text over {Figures.Count(longestText)} characters");
            case IMessage message:
                foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
                {
                    Check(name, field.Accessor.GetValue(message), longestText);
                }

                break;
            case IList items:
                foreach (object item in items)
                {
                    Check(name, item, longestText);
                }

                break;
        }
    }
}
