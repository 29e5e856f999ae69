"""The answer of a study, as text, a page, frames and messages. The server words all of it."""
import functools
import html
import logging
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from google.protobuf import json_format

from . import _studies, v1
from ._keywords import keywords_of
from .errors import InputError

if TYPE_CHECKING:
    import pandas

_FORMATS = {
    ".html": v1.REPORT_FORMAT_HTML,
    ".htm": v1.REPORT_FORMAT_HTML,
    ".txt": v1.REPORT_FORMAT_TEXT,
    ".xlsx": v1.REPORT_FORMAT_WORKBOOK,
    ".csv": v1.REPORT_FORMAT_CSV,
    ".ics": v1.REPORT_FORMAT_CALENDAR,
}

_log = logging.getLogger("reliability_client")


class Answer:
    """It prints as the command line's text, and shows as its report in a notebook."""

    def __init__(self, message: v1.Answer, render: Callable[[v1.RenderReportRequest], v1.RenderReportResponse]) -> None:
        self.message = message
        """The contract's Answer, with the account of each file and the settled recipe."""
        self.responses: dict[str, Any] = {}
        """The response for each group or component. When the records hold only the one, its name is empty."""
        self.failures: dict[str, str] = {}
        """Why any others have none."""
        self._render = render
        self._kind = str(message.results[0].study.WhichOneof("request"))
        for result in message.results:
            if result.HasField("failure"):
                self.failures[result.study.name] = self._spell(result.failure.remark.message)
            else:
                self.responses[result.study.name] = getattr(result, self._kind)
        self._tell()

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        # In a frame, the page's styles and the notebook's leave each other alone.
        style = "width: 100%; height: 48em; border: 0; resize: vertical; background: white"
        return f'<iframe sandbox title="Report" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'

    @property
    def response(self) -> Any:
        """The one response, such as an AnalyzeLifeResponse, when the records hold a single group or component."""
        if len(self.message.results) > 1:
            names = ", ".join(repr(result.study.name) for result in self.message.results)
            raise InputError(f"There are several results: {names}. Take one from `responses`.")
        return getattr(self.message.results[0], self._kind)

    @property
    def notices(self) -> list[str]:
        """What the reader should know of the reading and of the results."""
        notices = [self._spell(notice.message) for account in self.message.accounts for notice in account.notices]
        for name, response in self.responses.items():
            notices += [self._spell(f"{name}: {each.message}" if name else each.message) for each in response.notices]
        return notices

    @functools.cached_property
    def text(self) -> str:
        return self._report(v1.REPORT_FORMAT_TEXT).content.decode()

    @functools.cached_property
    def html(self) -> str:
        """The report, as a page that needs no other file."""
        return self._report(v1.REPORT_FORMAT_HTML).content.decode()

    @functools.cached_property
    def tables(self) -> "dict[str, pandas.DataFrame]":
        """The report's tables by their headings, rounded as it rounds them. Their wording may change."""
        from ._frames import tables_of

        return tables_of(self._report(v1.REPORT_FORMAT_DOCUMENT).document)

    def frame(self, path: str = "") -> "pandas.DataFrame":
        """A list of the responses, such as "fit.models", at full precision. With no path, a row for each response."""
        from ._frames import frame_of

        return frame_of(self.responses, path)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the report, the text, the tables or a plan's calendar, as the file's extension says."""
        file = Path(path).expanduser()
        if file.suffix.lower() not in _FORMATS:
            raise ValueError(f"{file.name} must end in one of {', '.join(_FORMATS)}.")
        file.write_bytes(self._report(_FORMATS[file.suffix.lower()]).content)

    def save_recipe(self, path: str | os.PathLike[str]) -> None:
        """Saves how the records were read, for recipe= or the command line's --recipe."""
        recipe = json_format.MessageToJson(self.message.settled_recipe, preserving_proto_field_name=True)
        Path(path).expanduser().write_text(recipe + "\n", "utf-8")

    def _report(self, form: Any) -> v1.RenderReportResponse:
        names = keywords_of(self._kind).setting_names() if form == v1.REPORT_FORMAT_TEXT else None
        with _studies.refusals(keywords_of(self._kind)):
            return self._render(v1.RenderReportRequest(answer=self.message, format=form, setting_names=names))

    def _spell(self, sentence: str) -> str:
        return keywords_of(self._kind).spell(sentence)

    def _tell(self) -> None:
        """Logs what the command line writes to standard error."""
        for account in self.message.accounts:
            for line in account.summary:
                _log.info("%s", self._spell(line))
        for notice in self.notices:
            _log.warning("note: %s", notice)
        for name, reason in self.failures.items():
            _log.error("error: %s: %s", self._spell(name), reason)
