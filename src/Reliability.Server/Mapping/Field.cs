using Reliability.Core;

namespace Reliability.Server.Mapping;

/// <summary>Reads the parts of a request so that an error carries the whole path of its field.</summary>
internal static class Field
{
    public static T Within<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.Within(name);
        }
    }

    public static T Required<TMessage, T>(string name, TMessage? message, Func<TMessage, T> read)
        where TMessage : class => message is null ? throw Missing(name) : Within(name, () => read(message));

    public static T? Optional<TMessage, T>(string name, TMessage? message, Func<TMessage, T> read)
        where TMessage : class
        where T : class => message is null ? null : Within(name, () => read(message));

    public static T[] Each<TMessage, T>(string name, IList<TMessage> messages, Func<TMessage, T> read)
    {
        var items = new T[messages.Count];
        int index = 0;
        try
        {
            for (; index < items.Length; index++)
            {
                items[index] = read(messages[index]);
            }

            return items;
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.Within($"{name}[{index}]");
        }
    }

    /// <summary>The value of an <c>optional</c> field, given its presence flag.</summary>
    public static T? If<T>(bool present, T value)
        where T : struct => present ? value : null;

    public static InvalidInputException Missing(string name) => new(name, "is required");

    public static InvalidInputException Unknown<TEnum>(string name, TEnum value)
        where TEnum : struct, Enum => new(name, $"must be a value of {typeof(TEnum).Name}, but is {value:D}");
}
