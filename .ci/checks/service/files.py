"""Sends work orders with nothing but generated stubs, and compares the answer and the page with the tool's."""
import importlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import grpc
from google.protobuf import json_format  # type: ignore[import]

ORDERS = Path("tests/Data/as-saved/work-orders.csv")
OPTIONS = [
    "--system-column", "Asset", "--date-column", "Opened", "--where", "Type=REPAIR", "--in-service", "2021-01-01",
    "--observed-to", "2023-01-01", "--model", "identical", "--repair-cost", "400", "--planned-cost", "900",
]
REQUEST = {
    "recipe": {
        "log": {"columns": {"system": "Asset", "date": "Opened"}},
        "where": ["Type=REPAIR"],
        "inService": "2021-01-01",
        "observedTo": "2023-01-01",
    },
    "study": {
        "repairable": {
            "fleetModel": "FLEET_MODEL_IDENTICAL",
            "problem": {"costs": {"repair": 400, "plannedReplacement": 900}},
            "includeCharts": True,
        },
    },
}


def generated(name: str) -> Any:
    return importlib.import_module(f"reliability.v1.{name}")


def main(tool: str, url: str, scratch: Path) -> None:
    request = json_format.ParseDict(REQUEST, generated("file_study_pb2").AnalyzeFilesRequest())
    request.files.log.name = ORDERS.name
    request.files.log.content = ORDERS.read_bytes()
    with grpc.insecure_channel(url.removeprefix("http://"), [("grpc.enable_http_proxy", 0)]) as channel:
        answer = generated("study_service_pb2_grpc").StudyServiceStub(channel).AnalyzeFiles(request).answer
        wanted = generated("report_service_pb2").RenderReportRequest(answer=answer, format="REPORT_FORMAT_HTML")
        page = generated("report_service_pb2_grpc").ReportServiceStub(channel).RenderReport(wanted).content

    report = scratch / "orders.html"
    command = [tool, "analyze", str(ORDERS), *OPTIONS, "--json", "--report", str(report)]
    printed = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    response = answer.results[0].repairable
    assert json_format.ParseDict(printed, type(response)()) == response, "the numbers differ from the tool's"
    assert abs(response.fit.models[0].beta.value / 2.1666924 - 1) < 1e-7, "the shape is not the known one"
    assert b"<svg" in page and page == report.read_bytes(), "the page differs from the tool's"


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]))
