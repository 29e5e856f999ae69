"""The keywords of a study. They come from the contract's descriptors, so a new field needs no code here."""
import difflib
import functools
import re
from typing import Any, Iterator

from . import v1
from ._values import is_list, is_map, plain, put

TABLES = [field.name for field in v1.InputFiles.DESCRIPTOR.fields]

# The command line's spellings, where they are not the fields' own.
SPELLINGS = {
    "costs_repair": "repair_cost",
    "costs_planned_replacement": "planned_cost",
    "costs_failure_replacement": "failure_replacement_cost",
    "costs_discount_rate": "discount_rate",
    "durations_repair": "repair_duration",
    "durations_planned_replacement": "planned_duration",
    "durations_failure_replacement": "failure_replacement_duration",
    "fixed_age": "age_limit",
    "fixed_failure_limit": "failure_limit",
    "present_policy_age": "present_age_limit",
    "present_policy_failure_limit": "present_failure_limit",
    "present_policy_kind": "present_policy",
    "fleet_model": "model",
    "forecast_period": "forecast",
    "include_mean_cumulative_function": "mcf",
    "skip_advice": "no_advice",
    "kind": "policy",
    "family": "distribution",
    "weibull_shape": "shape",
    "b_life_percents": "b_lives",
    "ages": "at_ages",
    "span": "forecast",
    "abc_method": "abc",
    "stop_every_days": "stop_every",
    "ends": "end",
    "events": "event",
    "factors": "factor",
    "movements": "movement",
    "columns": "column",
    "ignored_columns": "ignore_column",
}


def fields_of(descriptor: Any, path: str, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each field's name and path. The log and the messages that only group options add nothing to a name."""
    for field in descriptor.fields:
        yield prefix + field.name, f"{path}.{field.name}"
        if field.message_type and not is_list(field):
            is_group = field.name == "log" or field.message_type.name.endswith(("Options", "Problem"))
            inner = prefix if is_group else f"{prefix}{field.name}_"
            yield from fields_of(field.message_type, f"{path}.{field.name}", inner)


def spelled(name: str) -> str:
    table = next((f"{table}_" for table in TABLES if name.startswith(f"{table}_")), "")
    return table + SPELLINGS.get(name.removeprefix(table), name.removeprefix(table))


class Keywords:
    """Those of one kind of study, such as "life". Paths are within an AnalyzeFilesRequest."""

    def __init__(self, kind: str) -> None:
        study = v1.Study.DESCRIPTOR.fields_by_name[kind].message_type
        fields = [*fields_of(v1.Recipe.DESCRIPTOR, "recipe"), *fields_of(study, f"study.{kind}")]
        self.fields = [(name, path) for name, path in fields if name not in TABLES]
        self.names = {path: spelled(name) for name, path in self.fields}
        self.paths = {**dict(self.fields), **{name: path for path, name in self.names.items()}}
        self.names.update({f"files.{table}": table for table in TABLES})

    def path_of(self, keyword: str) -> str:
        if keyword in self.paths:
            return self.paths[keyword]
        if role := re.fullmatch(rf"(?:({'|'.join(TABLES)})_)?(\w+)_column", keyword):
            return f"recipe.{role[1] or 'log'}.columns.{role[2]}"
        near = difflib.get_close_matches(keyword, set(self.names.values()), 1)
        raise TypeError(f"Unknown keyword {keyword!r}." + (f" Did you mean {near[0]!r}?" if near else ""))

    def name_of(self, setting: str) -> str | None:
        """The keyword behind a setting, which the server knows by the end of its path."""
        if role := re.fullmatch(r"(?:recipe\.)?(\w+)\.columns\.(\w+)", setting):
            return f"{role[1]}_{role[2]}_column".removeprefix("log_")
        ending = "." + re.sub(r"\[.*", "", setting)
        paths = [path for path in self.names if f".{path}".endswith(ending)]
        return self.names[min(paths, key=len)] if paths else None

    def spell(self, sentence: str) -> str:
        """A sentence of the server's, with keywords for its settings. What it quotes cannot steer a terminal."""
        spelled_out = re.sub(r"`([a-z0-9_.\[\]]+)`", lambda mark: self.name_of(mark[1]) or mark[0], sentence)
        return re.sub("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]", " ", spelled_out)

    def setting_names(self) -> dict[str, str]:
        """What a report's hints should call each setting."""
        endings = {path.split(".", depth)[-1] for path in self.names for depth in range(1, path.count(".") + 1)}
        return {ending: self.name_of(ending) or ending for ending in endings}

    def request(self, options: dict[str, Any]) -> v1.AnalyzeFilesRequest:
        request = v1.AnalyzeFilesRequest()
        given: dict[str, str] = {}
        for keyword, value in options.items():
            path = self.path_of(keyword)
            if value is None:
                continue
            if given.setdefault(path, keyword) != keyword:
                raise TypeError(f"{given[path]} and {keyword} are the same setting. Give one.")
            if path.endswith(".family") and str(value).lower() == "all":
                path, value = self.paths["all_families"], True
            put(request, path, value, keyword)
        return request

    def giving(self, settings: Any, path: str = "recipe") -> dict[str, Any]:
        """The keywords that give a part of a recipe."""
        keywords: dict[str, Any] = {}
        for field, value in settings.ListFields():
            inner = f"{path}.{field.name}"
            if field.name == "columns" and is_map(field):
                keywords.update({str(self.name_of(f"{inner}.{role}")): value[role] for role in sorted(value)})
            elif field.message_type and not is_list(field):
                keywords.update(self.giving(value, inner))
            # The last date of a log goes with its end.
            elif field.name != "last_date":
                keywords[self.names[inner]] = plain(field, value)
        return keywords


keywords_of = functools.cache(Keywords)
