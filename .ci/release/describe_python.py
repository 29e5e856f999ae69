"""Prints what a caller of the Python client can rely on, one fact a line. Arguments: FOLDER [--with-imports]."""
import importlib
import inspect
import pkgutil
import sys
from inspect import Parameter
from typing import Any, Iterator

PACKAGE = "reliability_client"
PROTOCOL_METHODS = ("__enter__", "__exit__")


def call_facts(name: str, function: Any) -> Iterator[str]:
    parameters = list(inspect.signature(function).parameters.values())
    positional = [each for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]
    keywords = [each for each in parameters if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)]
    for position, parameter in enumerate(positional):
        yield f"{name} has {parameter.name} at position {position}"
    for parameter in keywords:
        yield f"{name} takes the keyword {parameter.name}"
        if parameter.default is not Parameter.empty:
            yield f"{name} defaults {parameter.name} to {parameter.default!r}"

    # A new parameter without a default takes the shortest of these calls away.
    required = {each.name for each in positional + keywords if each.default is Parameter.empty}
    for count in range(len(positional) + 1):
        if required <= {each.name for each in positional[:count]}:
            yield f"{name} can be called with {count} arguments"


def member_names(kind: type) -> set[str]:
    names = {*dir(kind), *inspect.get_annotations(kind)}
    if kind.__name__ == "Client":
        # Its stubs exist only on an instance. A channel does not connect until it is called.
        names |= set(vars(kind()))
    return {name for name in names if not name.startswith("_") or name in PROTOCOL_METHODS}


def facts(name: str, value: Any) -> Iterator[str]:
    yield f"{name} exists"
    if inspect.isfunction(value) or inspect.isclass(value):
        yield from call_facts(name, value)
    if inspect.isclass(value):
        for member in member_names(value):
            yield from facts(f"{name}.{member}", getattr(value, member, None))


def is_offered(module: str, name: str, value: Any) -> bool:
    if name.startswith("_") or inspect.ismodule(value):
        return False
    home = getattr(value, "__module__", module)
    if home.startswith(f"{PACKAGE}.v1."):
        # Generated, and so among generated_facts.
        return False
    return home == module or ("--with-imports" in sys.argv and home.startswith(PACKAGE))


def client_facts() -> Iterator[str]:
    package = importlib.import_module(PACKAGE)
    for name in package.__all__:
        yield from facts(f"{PACKAGE}.{name}", getattr(package, name))
    for entry in pkgutil.walk_packages(package.__path__, f"{PACKAGE}."):
        if "._" in entry.name:
            continue
        for name, value in vars(importlib.import_module(entry.name)).items():
            if is_offered(entry.name, name, value):
                yield from facts(f"{entry.name}.{name}", value)


def generated_facts() -> Iterator[str]:
    """buf guards the fields of these. Here they need only stay in the one namespace."""
    for name in dir(importlib.import_module("reliability.v1")):
        if name[0].isupper():
            yield f"reliability.v1.{name} exists"


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    print(*client_facts(), *generated_facts(), sep="\n")
