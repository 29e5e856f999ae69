"""Puts Python's values into a message's fields, and takes them out, by the fields' descriptors."""
import numbers
import re
from typing import Any, Iterable, Mapping

import numpy as np
from google.protobuf.descriptor import FieldDescriptor
from google.protobuf.message import Message

from ._inputs import text_of

# The command line's words, where they are not those of the contract.
WORDS = {"mle": "maximum-likelihood", "age": "age-replacement", "block": "block-replacement", "suspension": "end"}


def is_list(field: Any) -> bool:
    # protobuf 7 has only the first of these, and protobuf 4 only the second.
    return bool(field.is_repeated if hasattr(field, "is_repeated") else field.label == field.LABEL_REPEATED)


def is_map(field: Any) -> bool:
    return field.message_type is not None and field.message_type.GetOptions().map_entry


def words_of(enum: Any) -> dict[str, int]:
    """Such as "day-first" for DATE_ORDER_DAY_FIRST."""
    prefix = enum.values[0].name.removesuffix("UNSPECIFIED")
    return {value.name.removeprefix(prefix).lower().replace("_", "-"): value.number for value in enum.values[1:]}


def put(message: Any, path: str, value: Any, keyword: str) -> None:
    """Sets a field, or adds to a list or a map. The keyword is what errors call it."""
    name, _, rest = path.partition(".")
    field = message.DESCRIPTOR.fields_by_name.get(name)
    if field is None:
        raise TypeError(f"{keyword} has no field {name!r}. It has {', '.join(message.DESCRIPTOR.fields_by_name)}.")
    if field.containing_oneof and (rival := message.WhichOneof(field.containing_oneof.name)) not in (None, name):
        raise TypeError(f"{keyword}: give {rival} or {name}, not both.")
    target = getattr(message, name)
    if is_map(field):
        key_field, value_field = field.message_type.fields
        for key, item in pairs({rest: value} if rest else value, keyword):
            target[scalar(key_field, key, keyword)] = scalar(value_field, item, keyword)
    elif rest:
        put(target, rest, value, keyword)
    elif is_list(field):
        extend(target, field, value, keyword)
    elif field.message_type:
        fill(target, value, keyword)
    else:
        setattr(message, name, scalar(field, value, keyword))


def pairs(value: Any, keyword: str) -> Iterable[tuple[Any, Any]]:
    if not hasattr(value, "items"):
        raise TypeError(f"{keyword} must be a dict, but is {value!r}.")
    return value.items()


def fill(message: Any, value: Any, keyword: str) -> None:
    message.SetInParent()
    if isinstance(value, Message):
        message.MergeFrom(value)
    else:
        for name, item in pairs(value, keyword):
            if item is not None:
                put(message, name, item, keyword)


def extend(target: Any, field: Any, value: Any, keyword: str) -> None:
    """One item will do for a list. A dict, such as {"Kazo": 30000}, gives each item's first and last field."""
    if field.message_type and hasattr(value, "items"):
        first, *_, last = field.message_type.fields
        value = [{first.name: key, last.name: item} for key, item in value.items()]
    is_one = isinstance(value, (str, Mapping)) or not isinstance(value, Iterable)
    for item in [value] if is_one else value:
        if not field.message_type:
            target.append(scalar(field, item, keyword))
        elif isinstance(item, numbers.Real):
            put(target.add(), field.message_type.fields[-1].name, item, keyword)
        else:
            fill(target.add(), item, keyword)


def scalar(field: Any, value: Any, keyword: str) -> Any:
    is_truth = isinstance(value, (bool, np.bool_))
    if field.enum_type and not is_truth:
        return enum_number(field.enum_type, value, keyword)
    if field.type == FieldDescriptor.TYPE_STRING:
        wanted, result = "text", None if isinstance(value, (Mapping, list, tuple, set)) else text_of(value)
    elif field.type == FieldDescriptor.TYPE_BOOL:
        wanted, result = "True or False", bool(value) if is_truth else None  # type: ignore[assignment]
    else:
        return number(field, value, keyword)
    if result is None:
        raise TypeError(f"{keyword} must be {wanted}, but is {value!r}.")
    return result


def number(field: Any, value: Any, keyword: str) -> float | int:
    # NumPy counts a span of time among the integers, whatever its unit.
    if isinstance(value, (bool, complex, np.timedelta64)) or not isinstance(value, numbers.Number):
        raise TypeError(f"{keyword} must be a number, but is {value!r}.")
    real = float(value)  # type: ignore[arg-type]
    if field.type == FieldDescriptor.TYPE_DOUBLE:
        return real
    if not real.is_integer():
        raise TypeError(f"{keyword} must be a whole number, but is {value!r}.")
    bits = 64 if field.cpp_type in (field.CPPTYPE_INT64, field.CPPTYPE_UINT64) else 32
    least = 0 if field.cpp_type in (field.CPPTYPE_UINT32, field.CPPTYPE_UINT64) else -(1 << bits - 1)
    if not least <= real < least + (1 << bits):
        raise ValueError(f"{keyword} is out of range: {value!r}.")
    return int(value)  # type: ignore[call-overload]


def enum_number(enum: Any, value: Any, keyword: str) -> int:
    if isinstance(value, int) and value in enum.values_by_number:
        return value
    words = words_of(enum)
    word = re.sub("[_ ]", "-", str(value).lower())
    known = {"auto": 0, **{short: words[long] for short, long in WORDS.items() if long in words}, **words}
    if word not in known:
        raise ValueError(f"{keyword}: {value!r} is not one of {', '.join(words)}.")
    return known[word]


def plain(field: Any, value: Any) -> Any:
    """A field's value as a keyword takes it, or a frame holds it."""
    if is_map(field):
        return {key: plain(field.message_type.fields[1], value[key]) for key in sorted(value)}
    if is_list(field) and not isinstance(value, (str, Message, numbers.Number)):
        return [plain(field, item) for item in value]
    if field.message_type:
        return {inner.name: plain(inner, item) for inner, item in value.ListFields()}
    if field.enum_type:
        return next((word for word, known in words_of(field.enum_type).items() if known == value), None)
    return value
