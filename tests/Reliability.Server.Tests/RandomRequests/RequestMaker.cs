using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Makes and changes requests of any type from their descriptors.</summary>
internal sealed class RequestMaker(int seed)
{
    private static readonly double[] OddDoubles =
    [
        0, -0.0, -1, 1, 0.5, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, double.MaxValue,
        1e-300, 1e-100, 1e-30, 1e-9, 1e-3, 0.9999, 1 - 1e-16, 1 + 1e-15, 50, 1e6, 1e15, 1e30, 1e100, 1e300,
    ];

    private static readonly long[] OddWholes = [0, -1, 1, 2, 99, 1000, 1_000_000, int.MaxValue, int.MinValue, 1_000_000_000_000, long.MaxValue];
    private static readonly string[] OddTexts = ["", " ", "a", "\0\n\u001b[31m", "{0}%s", "🔧", new('x', 10_000)];

    private readonly Random random = new(seed);

    /// <summary>A request of ordinary values, which may yet break a rule.</summary>
    public IMessage Ordinary(MessageDescriptor type)
    {
        var message = type.Parser.ParseFrom(ByteString.Empty);
        foreach (var field in type.Fields.InDeclarationOrder().OrderBy(_ => random.Next()).Where(field => !field.HasPresence || random.Next(4) > 0))
        {
            Set(message, field, odd: false);
        }

        if (message is V1.SystemHistory history)
        {
            KeepAgesOrCounts(history);
        }

        // These must agree between the records, so only LifeStarts and mutations set them.
        if (message is V1.LifeRecord life)
        {
            (life.Mode, life.TakenOut) = ("", life.TakenOut && life.HasSuspensionAge);
            life.Factors.Clear();
        }

        ProcessParts.Reconcile(message, random);
        return message;
    }

    /// <summary>Has another try at the field that the server refused, or at one beside or above it.</summary>
    public void Mend(IMessage request, string path)
    {
        var steps = Follow(request, path);
        var (message, field, index) = steps.Count == 0 ? Any(request) : steps[random.Next(8) > 0 ? ^1 : random.Next(steps.Count)];
        if (random.Next(6) == 0)
        {
            (field, index) = (Pick([.. message.Descriptor.Fields.InDeclarationOrder()]), null);
        }

        if (random.Next(3) > 0)
        {
            Set(message, field, odd: false, index);
        }
        else if (index is { } position)
        {
            ((IList)field.Accessor.GetValue(message)).RemoveAt(position);
        }
        else
        {
            field.Accessor.Clear(message);
        }
    }

    /// <summary>A copy with a few fields made odd or missing, or with all of one field's values in another unit.</summary>
    public IMessage Mutated(IMessage valid)
    {
        var request = valid.Descriptor.Parser.ParseFrom(valid.ToByteString());
        do
        {
            var (message, field, index) = Any(request);
            switch (random.Next(8))
            {
                case > 3 when AnyFile(request) is { } file:
                    SpoilCells(file);
                    break;
                case 0:
                    field.Accessor.Clear(message);
                    break;
                case 1:
                    Rescale(request, field.Name.Contains("age") ? ["age", "start", "end", "lower", "upper"] : [field.Name], Math.Pow(10, random.Next(-99, 97)));
                    break;
                case 2 when index is { } position:
                    var items = (IList)field.Accessor.GetValue(message);
                    object item = items[position]!;
                    Enumerable.Range(0, items.Count).ToList().ForEach(each => items[each] = item);
                    break;
                default:
                    Set(message, field, odd: true, index);
                    break;
            }
        }
        while (random.Next(3) == 0);
        return request;
    }

    /// <summary>Every field of a message and of the messages in it; each item of a list has its index.</summary>
    public static IEnumerable<(IMessage Message, FieldDescriptor Field, int? Index)> Places(IMessage message) =>
        from field in message.Descriptor.Fields.InDeclarationOrder()
        let items = field.Accessor.GetValue(message) as IList
        from index in items is { Count: > 0 } ? Enumerable.Range(0, items.Count).Cast<int?>() : [null]
        from place in (ValueAt(message, field, index) is IMessage inner ? Places(inner) : []).Prepend((message, field, index))
        select place;

    public static object? ValueAt(IMessage message, FieldDescriptor field, int? index) =>
        index is { } position ? ((IList)field.Accessor.GetValue(message))[position] : field.Accessor.GetValue(message);

    private static void Put(IMessage message, FieldDescriptor field, int? index, object value)
    {
        if (index is { } position)
        {
            ((IList)field.Accessor.GetValue(message))[position] = value;
        }
        else
        {
            field.Accessor.SetValue(message, value);
        }
    }

    private static void Rescale(IMessage request, string[] names, double factor)
    {
        foreach (var (message, field, index) in Places(request).Where(place => names.Any(place.Field.Name.Contains)).ToList())
        {
            if (ValueAt(message, field, index) is double value and not 0)
            {
                Put(message, field, index, value * factor);
            }
        }
    }

    private static List<(IMessage, FieldDescriptor, int?)> Follow(IMessage request, string path)
    {
        var steps = new List<(IMessage, FieldDescriptor, int?)>();
        var message = request;
        foreach (string[] step in path.Split('.').Select(step => step.Split('[', ']')))
        {
            var field = message?.Descriptor.FindFieldByName(step[0]) ?? message?.Descriptor.Oneofs.FirstOrDefault(oneof => oneof.Name == step[0])?.Fields[0];
            if (field is null)
            {
                break;
            }

            int? index = step.Length > 1 ? int.Parse(step[1], null) : null;

            // A system with neither failures nor windows is told that its first window needs an end.
            bool isAbsent = step[0] == "windows" && index == 0 && message is V1.SystemHistory { Windows: [] };
            index = isAbsent ? null : index;
            steps.Add((message!, field, index));
            message = ValueAt(message!, field, index) as IMessage;
        }

        return steps;
    }

    // Each kind of field is as likely as any other, however long the lists are.
    private (IMessage Message, FieldDescriptor Field, int? Index) Any(IMessage request) => Pick([.. Pick([.. Places(request).GroupBy(place => place.Field)])]);

    private V1.InputFile? AnyFile(IMessage request) =>
        Places(request).Select(place => place.Message).OfType<V1.InputFile>().ToArray() is [_, ..] files
            ? Pick(files)
            : null;

    // A file that stays a table carries odd values past the reader.
    private void SpoilCells(V1.InputFile file)
    {
        var rows = file.Content.ToStringUtf8().Split('\n').Select(line => line.Split(',')).ToArray();
        int column = random.Next(rows[0].Length);
        string odd = random.Next(4) switch
        {
            0 => Pick([.. OddTexts, "0001-01-01", "9999-12-31", "overhaul", "end", "\uFFFE"]),
            1 => $"{Pick(OddWholes)}",
            _ => $"{OddDouble()}".ToLowerInvariant(),
        };
        foreach (string[] row in random.Next(4) == 0 ? rows.Skip(1) : [Pick(rows)])
        {
            row[Math.Min(column, row.Length - 1)] = odd;
        }

        file.Content = ByteString.CopyFromUtf8(string.Join('\n', rows.Select(row => string.Join(',', row))));
    }

    // Chance would seldom make periods that do not overlap, and so would leave their mathematics untried.
    private void KeepAgesOrCounts(V1.SystemHistory history)
    {
        history.PeriodCounts.Clear();
        if (random.Next(2) == 0)
        {
            return;
        }

        history.FailureAges.Clear();
        history.Windows.Clear();
        double age = 0;
        for (int left = random.Next(1, 7); left > 0; left--)
        {
            double lower = age + Pick([0, 0, 0, 70]);
            age = lower + Pick([100, 100, 365]);
            history.PeriodCounts.Add(new V1.PeriodCount { Lower = lower, Upper = age, Count = random.Next(6) });
        }
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private void Set(IMessage message, FieldDescriptor field, bool odd, int? index = null)
    {
        if (field.IsMap)
        {
            var value = Value(field.MessageType.FindFieldByName("value"), odd, null);
            ((IDictionary)field.Accessor.GetValue(message))[Pick([.. OddTexts, "system", "time"])] = value;
        }
        else if (field.IsRepeated && index is null)
        {
            var items = (IList)field.Accessor.GetValue(message);
            items.Clear();
            for (int count = random.Next(1, field.Name is "records" or "failure_ages" ? 14 : 4); count > 0; count--)
            {
                items.Add(Value(field, odd, items.Count));
            }
        }
        else
        {
            Put(message, field, index, Value(field, odd, null));
        }
    }

    private object Value(FieldDescriptor field, bool odd, int? position) => field.FieldType switch
    {
        FieldType.Message => Ordinary(field.MessageType),
        FieldType.Bytes => ByteString.CopyFromUtf8(Pick([.. OddTexts, "time\n5\n9\n", "PK\u0003\u0004"])),
        FieldType.Bool => random.Next(2) == 0,
        FieldType.String => odd ? Pick(OddTexts) : $"{(char)('a' + (position ?? random.Next(4)))}",
        FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, odd ? random.Next(-1, field.EnumType.Values.Count + 2) : random.Next(field.EnumType.Values.Count)),
        FieldType.Double => odd ? OddDouble() : OrdinaryDouble(field.Name),
        FieldType.Int32 => (int)Whole(field.Name, odd),
        FieldType.Int64 => Whole(field.Name, odd),
        FieldType.UInt64 => (ulong)Whole(field.Name, odd),
        _ => throw new NotSupportedException($"Teach this test to make a {field.FieldType}, for {field.FullName}."),
    };

    private long Whole(string name, bool odd) => odd ? Pick(OddWholes) : name == "simulations" ? 99 : random.Next(1, 8);

    private double OddDouble() => random.Next(3) == 0 ? Math.Pow(10, random.Next(-100, 101) * random.NextDouble()) : Pick(OddDoubles);

    // The guesses from names only save mending: a wrong one costs a few more calls.
    private double OrdinaryDouble(string name) => name switch
    {
        "start" or "entry_age" => random.Next(4) == 0 ? random.NextDouble() * 5 : 0,
        "end" or "upper" => 1000 + (random.NextDouble() * 500),
        _ when name.Contains("age") => 10 + (990 * Math.Sqrt(random.NextDouble())),
        _ => Pick([0.05, 0.8, 0.8, 3, 3, 40, 700]) * (0.8 + (0.4 * random.NextDouble())),
    };
}
