"""The calls behind analyze, life and plan. Files and answers go in pieces, so no limit on one message binds them."""
import contextlib
import json
from pathlib import Path
from typing import Any, Iterator

import grpc
from google.protobuf import json_format

from . import v1
from ._inputs import attach
from ._keywords import TABLES, Keywords, keywords_of
from .errors import Choice, InputError, OpenQuestions, Question, _remark, error_details

PIECE_BYTES = 1 << 20
BAD_INPUT = (grpc.StatusCode.INVALID_ARGUMENT, grpc.StatusCode.OUT_OF_RANGE, grpc.StatusCode.RESOURCE_EXHAUSTED)


def run(studies: Any, kind: str, tables: dict[str, Any], options: dict[str, Any]) -> v1.Answer:
    keywords = keywords_of(kind)
    with refusals(keywords):
        updates = received(studies.AnalyzeFilesStream(upload(request_for(kind, tables, options))))
    response = updates[-1].response
    if response.questions:
        raise OpenQuestions([question_of(each, keywords) for each in response.questions])
    return response.answer


def render(reports: Any, request: v1.RenderReportRequest) -> v1.RenderReportResponse:
    results = [v1.RenderReportRequest(answer=v1.Answer(results=[result])) for result in request.answer.results]
    request.answer.ClearField("results")
    sent = (v1.RenderReportStreamRequest(piece=piece) for piece in [request, *results])
    pieces = [each.piece for each in received(reports.RenderReportStream(sent))]
    return pieces[0] if len(pieces) == 1 else v1.RenderReportResponse(content=b"".join(each.content for each in pieces))


def received(call: Any) -> list[Any]:
    try:
        return list(call)
    finally:
        # After Ctrl-C, this stops the server's work.
        call.cancel()


def request_for(kind: str, tables: dict[str, Any], options: dict[str, Any]) -> v1.AnalyzeFilesRequest:
    options = dict(options)
    tables = {**{role: options.pop(role, None) for role in TABLES}, **tables}
    saved = options.pop("recipe", None)
    request = keywords_of(kind).request(options)
    study = getattr(request.study, kind)
    study.SetInParent()
    if hasattr(study, "include_charts") and options.get("include_charts") is None:
        study.include_charts = True
    complete_present_policy(study, options)
    if saved is not None:
        request.recipe.CopyFrom(overridden(load_recipe(saved), request.recipe))
    for role, table in tables.items():
        if table is not None:
            attach(request, role, table)
    return request


def complete_present_policy(study: Any, options: dict[str, Any]) -> None:
    """As on the command line, the policy in use has the failure limit, or the kind, of the one that is sought."""
    given = {keyword for keyword, value in options.items() if value is not None}
    if "present_age_limit" not in given:
        if "present_policy" in given and isinstance(study, v1.AnalyzeLifeRequest):
            raise TypeError("present_policy needs present_age_limit.")
        return
    problem, present = study.problem, study.problem.present_policy
    if isinstance(problem, v1.LifeProblem):
        present.kind = present.kind or problem.kind or v1.LIFE_POLICY_KIND_AGE_REPLACEMENT
    elif problem.HasField("fixed_failure_limit") and not present.HasField("failure_limit"):
        present.failure_limit = problem.fixed_failure_limit


def load_recipe(saved: Any) -> v1.Recipe:
    if isinstance(saved, v1.Recipe):
        return v1.Recipe.FromString(saved.SerializeToString())
    try:
        fields = json.loads(Path(saved).expanduser().read_bytes())
        # The server says so if the version is a later one, whose fields are not known here.
        return json_format.ParseDict(fields, v1.Recipe(), ignore_unknown_fields=int(fields["version"]) > 1)
    except (json_format.ParseError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"recipe: {saved} is not a recipe with a version ({error}).") from None


def overridden(saved: v1.Recipe, given: v1.Recipe) -> v1.Recipe:
    if given.HasField("observed_to"):
        saved.ClearField("last_date")
    saved.MergeFrom(given)
    return saved


def upload(request: v1.AnalyzeFilesRequest) -> Iterator[v1.AnalyzeFilesStreamRequest]:
    contents = {field.name: file.content for field, file in request.files.ListFields()}
    for role in contents:
        getattr(request.files, role).ClearField("content")
    yield v1.AnalyzeFilesStreamRequest(piece=request)
    for role, content in contents.items():
        for start in range(0, len(content), PIECE_BYTES):
            message = v1.AnalyzeFilesStreamRequest()
            getattr(message.piece.files, role).content = content[start:start + PIECE_BYTES]
            yield message


@contextlib.contextmanager
def refusals(keywords: Keywords) -> Iterator[None]:
    try:
        yield
    except grpc.RpcError as error:
        if error.code() not in BAD_INPUT:
            raise
        raise refusal(error, keywords) from None


def refusal(error: grpc.RpcError, keywords: Keywords) -> InputError:
    details = error_details(error)
    if remark := _remark(error):
        return InputError(keywords.spell(remark.message) + (f" ({details.limit})" if details.limit else ""), remark)
    if details.field:
        field = details.field.removeprefix("piece.")
        return InputError(f"{keywords.name_of(field) or field} {details.message}.")
    return InputError(details.message)


def question_of(question: v1.Question, keywords: Keywords) -> Question:
    choices = [Choice(keywords.spell(each.meaning), keywords.giving(each.settings)) for each in question.choices]
    return Question(question.remark.code, keywords.spell(question.remark.message), list(question.samples), choices)
