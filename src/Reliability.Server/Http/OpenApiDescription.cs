using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Reliability.Server.Limits;
using Reliability.Wording;

namespace Reliability.Server.Http;

/// <summary>Describes the unary calls in OpenAPI 3.1, from the contract itself.</summary>
internal sealed class OpenApiDescription
{
    private const string Error = """
        {
          "type": "object",
          "description": "A gRPC status, as the Connect protocol gives it.",
          "properties": {
            "code": { "type": "string", "description": "The status in snake case, such as invalid_argument." },
            "message": { "type": "string" },
            "details": {
              "type": "array",
              "items": {
                "type": "object",
                "properties": {
                  "type": { "type": "string", "description": "The full name of a message." },
                  "value": { "type": "string", "description": "The message in protobuf's bytes, in base64." },
                  "debug": { "type": "object", "description": "The message in JSON." }
                }
              }
            }
          }
        }
        """;

    private readonly ProtoComments comments = new();
    private readonly JsonObject schemas = new() { ["Error"] = JsonNode.Parse(Error) };

    public static byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(new OpenApiDescription().Document());

    private static JsonObject Link(string schema) => new() { ["$ref"] = $"#/components/schemas/{schema}" };

    private static JsonObject Body(string description, JsonObject schema) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject { [JsonCall.UnaryType] = new JsonObject { ["schema"] = schema } },
    };

    private static JsonObject Scalar(JsonNode type, string? format = null) =>
        format is null ? new() { ["type"] = type } : new() { ["type"] = type, ["format"] = format };

    private JsonObject Document()
    {
        var paths = new JsonObject();
        foreach (var (path, method) in Contract.Methods.Where(each => !JsonCall.IsStream(each.Value)))
        {
            paths[path] = new JsonObject { ["post"] = Operation(method) };
        }

        var bearer = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" };
        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = "Reliability.Grpc", ["version"] = Product.Version },
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["schemas"] = schemas,
                ["securitySchemes"] = new JsonObject { ["token"] = bearer },
            },
            ["security"] = new JsonArray(new JsonObject { ["token"] = new JsonArray() }, new JsonObject()),
        };
    }

    private JsonObject Operation(MethodDescriptor method)
    {
        var request = Body(comments[method.InputType.Name], Schema(method.InputType));
        request["required"] = true;
        return new()
        {
            ["operationId"] = method.Name,
            ["tags"] = new JsonArray(method.Service.Name),
            ["summary"] = comments[$"{method.Service.Name}.{method.Name}"],
            ["requestBody"] = request,
            ["responses"] = new JsonObject
            {
                ["200"] = Body(comments[method.OutputType.Name], Schema(method.OutputType)),
                ["default"] = Body("The call was refused, or failed.", Link("Error")),
            },
        };
    }

    private JsonObject Schema(MessageDescriptor message)
    {
        var properties = new JsonObject();
        var schema = new JsonObject { ["type"] = "object", ["description"] = comments[message.Name] };
        if (schemas.TryAdd(message.Name, schema))
        {
            schema["properties"] = properties;
            foreach (var field in message.Fields.InFieldNumberOrder())
            {
                properties[field.JsonName] = Property(field);
            }
        }

        return Link(message.Name);
    }

    private JsonObject Schema(EnumDescriptor choice)
    {
        var meanings = choice.Values.Select(value => $"\n- {value.Name}: {comments[$"{choice.Name}.{value.Name}"]}");
        schemas[choice.Name] = new JsonObject
        {
            ["type"] = "string",
            ["description"] = $"{comments[choice.Name]}\n{string.Concat(meanings)}",
            ["enum"] = new JsonArray([.. choice.Values.Select(value => JsonValue.Create(value.Name))]),
        };
        return Link(choice.Name);
    }

    private JsonObject Property(FieldDescriptor field)
    {
        JsonObject property = field.IsMap
            ? new() { ["type"] = "object", ["additionalProperties"] = Value(field.MessageType.Fields[2]) }
            : field.IsRepeated ? new() { ["type"] = "array", ["items"] = Value(field) }
            : Value(field);
        var rivals = field.RealContainingOneof?.Fields.Select(each => each.JsonName);
        property["description"] = comments[$"{field.ContainingType.Name}.{field.Name}"]
            + (rivals is null ? "" : $" At most one of: {string.Join(", ", rivals)}.");
        return property;
    }

    private JsonObject Value(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Message => Schema(field.MessageType),
        FieldType.Enum => Schema(field.EnumType),
        FieldType.Double or FieldType.Float => Scalar("number", "double"),
        FieldType.Bool => Scalar("boolean"),
        FieldType.String => Scalar("string"),
        FieldType.Bytes => Scalar("string", "byte"),
        FieldType.Int32 => Scalar("integer", "int32"),

        // Protobuf writes 64 bits as a string, and reads either form.
        _ => Scalar(new JsonArray("string", "integer"), "int64"),
    };
}
