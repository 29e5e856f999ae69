import html
import json
import os
import pickle
import re
import shlex
import subprocess

import pandas as pd
import pytest
from google.protobuf import json_format

from reliability_client import Client, InputError, OpenQuestions, v1
from reliability_client._keywords import SPELLINGS, TABLES, keywords_of

KINDS = {"analyze": "repairable", "life": "life", "plan": "plan"}
IMPELLERS = "examples/impellers.csv"
GEARBOXES = "tests/Data/exports/gearboxes.csv"
COSTS = {"repair_cost": 1_250_000, "planned_cost": 208_333.333}


def tool(*arguments):
    return subprocess.run([os.environ["RELIABILITY"], *arguments], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("command", KINDS)
def test_every_option_of_the_command_is_a_keyword(command):
    options = set(re.findall(r"(?m)^  --([\w-]+)", tool(command, "--help-all")))
    assert len(options) > 40
    keywords = keywords_of(KINDS[command])
    apart = {"json", "report", "out", "recipe", "save-recipe", "server", "ca-certificate", *TABLES}
    apart |= {"verbose", "help", "help-all"}
    for option in options - apart:
        assert keywords.path_of(option.replace("-", "_"))


def test_no_keyword_has_two_meanings_and_no_spelling_is_idle():
    for kind in KINDS.values():
        keywords = keywords_of(kind)
        # A message may share its keyword with its main field.
        for path, name in keywords.names.items():
            assert path == f"files.{name}" or keywords.paths[name].startswith(path)
    assert set(SPELLINGS) <= {name for kind in KINDS.values() for name, _ in keywords_of(kind).fields}


@pytest.mark.parametrize("line, options", [
    (
        "analyze tests/Data/as-saved/work-orders.csv --where Type=REPAIR --in-service 2021 --observed-to 2023-01-01"
        " --system-column Asset --model identical --repair-cost 400 --planned-cost 900 --failure-limit 3"
        " --present-age-limit 300 --repair-duration 1 --planned-duration 2 --forecast 90 --rate-ages 10,20 --seed 7",
        dict(
            where="Type=REPAIR", in_service=2021, observed_to=pd.Timestamp("2023-01-01"), system_column="Asset",
            model="identical", repair_cost=400, planned_cost=900, failure_limit=3, present_age_limit=300,
            repair_duration=1, planned_duration=2, forecast=90, rate_ages=[10, 20], seed=7,
        ),
    ),
    (
        f"life {GEARBOXES} --entry-column 2 --distribution weibull --method mle --policy block --planned-cost 1"
        " --failure-replacement-cost 9 --present-age-limit 20000 --b-lives 5 --at-ages 100,9000 --time-unit days",
        dict(
            entry_column=2, distribution="weibull", method="mle", policy="block", planned_cost=1, b_lives=5,
            failure_replacement_cost=9, present_age_limit=20000, at_ages=(100, 9000), time_unit="days", shape=None,
        ),
    ),
    (
        "plan --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --service-level 0.99 --abc items"
        " --stop-cost 500000 --stop-every 7 --years 1",
        dict(
            log="examples/wrapper-log.csv", parts="examples/wrapper-parts.csv", service_level=0.99, abc="items",
            stop_cost=500_000, stop_every=7, years=1,
        ),
    ),
], ids=list(KINDS))
def test_the_numbers_are_the_tools(local, line, options):
    command, *arguments = shlex.split(line)
    if command == "plan":
        response = local.plan(**options).response
    else:
        response = getattr(local, command)(arguments[0], include_charts=False, **options).response
    assert response == json_format.Parse(tool(command, *arguments, "--json"), type(response)())


def test_an_answer_gives_text_a_page_and_frames(local, tmp_path):
    answer = local.analyze(IMPELLERS, model="common-shape", **COSTS)
    # From tests/Data/expected.json.
    assert answer.frame("recommendations")["best.age"][0] == pytest.approx(893.816, abs=1e-3)
    assert answer.frame("recommendations")["best.availability"].isna().all()
    assert answer.frame("fit.models")["systems"].tolist() == [["Kazo"], ["By AB"]]
    assert "894" in str(answer) and "<svg" in answer.html
    assert html.unescape(re.search('srcdoc="([^"]*)"', answer._repr_html_())[1]) == answer.html
    assert any(table.isin(["Kazo"]).any(axis=None) for table in answer.tables.values())
    answer.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_bytes() == answer.html.encode()
    with pytest.raises(KeyError, match="fit.models"):
        answer.frame("models")


def test_each_component_has_its_rows_and_hints_name_keywords(local):
    answer = local.life("examples/wrapper-lifetimes.csv", distribution="exponential")
    means = pd.read_csv("examples/wrapper-lifetimes.csv").groupby("component")["time (days)"].mean()
    found = answer.frame().set_index("study")["fit.summary.failure_ages.mean"]
    assert found.to_dict() == pytest.approx(means.to_dict())
    assert "planned_cost" in answer.text and "`" not in answer.text
    with pytest.raises(InputError, match="Heater"):
        answer.response


def test_only_a_plan_has_a_calendar(local, tmp_path):
    plan = local.plan("examples/wrapper-log.csv", "examples/wrapper-parts.csv", stop_every=7)
    plan.save(tmp_path / "plan.ics")
    assert b"BEGIN:VEVENT" in (tmp_path / "plan.ics").read_bytes()
    with pytest.raises(InputError):
        local.life([5, 9, 7]).save(tmp_path / "life.ics")
    assert not (tmp_path / "life.ics").exists()


def test_a_group_that_fails_is_told_of_and_the_others_are_answered(local, caplog):
    answer = local.analyze({"group": list("aaabbb"), "time": [5, 9, 12, 14, 15, 200]}, end=100)
    assert list(answer.responses) == ["a"] and "row 7" in answer.failures["b"]
    assert f"error: b: {answer.failures['b']}" in caplog.messages


def test_a_question_lists_choices_that_settle_it_and_a_recipe_keeps_them(local, tmp_path):
    with pytest.raises(OpenQuestions, match="entry_column='Hours when records began'") as asked:
        local.life(GEARBOXES)
    (question,) = pickle.loads(pickle.dumps(asked.value)).questions
    assert question.choices[-1].keywords == {"ignore_column": ["Hours when records began"]}
    answer = local.life(GEARBOXES, distribution="weibull", **question.choices[0].keywords)
    answer.save_recipe(tmp_path / "recipe.json")
    assert json.loads((tmp_path / "recipe.json").read_text())["version"] == 1
    again = local.life(pd.read_csv(GEARBOXES), distribution="weibull", recipe=tmp_path / "recipe.json")
    assert again.response == answer.response


def test_pairs_become_entries():
    request = keywords_of("repairable").request(
        {"end": {"Kazo": 3e4}, "ends": None, "at": {"load": 2.5}, "event": {"PM": "suspension"}}
    )
    assert list(request.recipe.ends) == [v1.ObservationEnd(system="Kazo", age=3e4)]
    assert list(request.study.repairable.at) == [v1.FactorValue(factor="load", level="2.5")]
    assert dict(request.recipe.events) == {"PM": v1.EVENT_MEANING_END}
    assert list(keywords_of("repairable").request({"end": 5}).recipe.ends) == [v1.ObservationEnd(age=5)]
    assert keywords_of("life").request({"distribution": "all"}).study.life.fit_options.all_families


@pytest.mark.parametrize("options, error, words", [
    ({"repair_costs": 1}, TypeError, "Did you mean 'repair_cost'"),
    ({"repair_costs": None}, TypeError, "Unknown keyword"),
    ({"cost": 1}, TypeError, "Unknown keyword"),
    ({"sytem_column": "system"}, InputError, "sytem"),
    ({"repair_cost": "1,250"}, TypeError, "repair_cost must be a number"),
    ({"repair_cost": True}, TypeError, "repair_cost must be a number"),
    ({"forecast": pd.Timedelta(days=3)}, TypeError, "forecast must be a number"),
    ({"failure_limit": 2.5}, TypeError, "whole number"),
    ({"seed": -1}, ValueError, "seed is out of range"),
    ({"at": [{"factor": "load", "number": 1, "level": "low"}]}, TypeError, "number or level, not both"),
    ({"keep_duplicates": "no"}, TypeError, "True or False"),
    ({"where": {"system": "Kazo"}}, TypeError, "where must be text"),
    ({"model": "pooled"}, ValueError, "common-shape"),
    ({"model": "identical", "fleet_model": "separate"}, TypeError, "same setting"),
    ({"repair_cost": -1, "planned_cost": 5}, InputError, "^repair_cost must"),
    ({"recipe": IMPELLERS}, InputError, "not a recipe"),
])
def test_a_wrong_keyword_is_named(local, options, error, words):
    with pytest.raises(error, match=words):
        local.analyze(IMPELLERS, **options)


def test_files_go_in_pieces_with_the_token(tmp_path):
    lives = pd.DataFrame({"time": range(1, 101), "remark": "x" * 25_000})
    with Client(os.environ["RELIABILITY_URL"], os.environ["RELIABILITY_TOKEN"]) as client:
        answer = client.life(lives, distribution="exponential", ignore_column="remark")
        file = v1.InputFile(name="lives.csv", content=b"time\n5\n3\n")
        piece = v1.ImportFilesRequest(files=v1.InputFiles(log=file), study=v1.Study(life=v1.AnalyzeLifeRequest()))
        assert client.imports.ImportFilesStream(iter([v1.ImportFilesStreamRequest(piece=piece)])).response.studies
    assert answer.response.fit.summary.failure_ages.mean == 50.5
    assert "50.5" in answer.text
