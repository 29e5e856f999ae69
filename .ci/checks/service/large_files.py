"""Sends a server files that are too large, and expects each to be refused by name before it fills the memory."""
import importlib
import io
import re
import struct
import sys
import zipfile
from pathlib import Path
from typing import Any, Callable, Iterator

import grpc

MEGABYTE = 1_000_000
DEADLINE_SECONDS = 20
MOST_RESIDENT_KILOBYTES = 512 * 1024
SHEET = "xl/worksheets/sheet1.xml"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

messages: Any = importlib.import_module("reliability.v1.import_service_pb2")
stubs: Any = importlib.import_module("reliability.v1.import_service_pb2_grpc")


def request(content: bytes) -> Any:
    return messages.ImportFilesRequest(files={"log": {"name": "large", "content": content}})


def endless_upload() -> Iterator[Any]:
    while True:
        yield messages.ImportFilesStreamRequest(piece=request(b"5\n" * (MEGABYTE // 2)))


def zip_bomb() -> bytes:
    """A workbook of a few megabytes, whose one cell unpacks to more than the server's memory."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        sheets = '<sheets><sheet name="a" sheetId="1" r:id="a"/></sheets>'
        archive.writestr("xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{OFFICE}">{sheets}</workbook>')
        archive.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="a" Type="{OFFICE}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
        )
        with archive.open(SHEET, "w") as sheet:
            sheet.write(f'<worksheet {MAIN}><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>'.encode())
            for _ in range(600):
                sheet.write(b"x" * MEGABYTE)
            sheet.write(b"</t></is></c></row></sheetData></worksheet>")
    return packed.getvalue()


def understated(workbook: bytes) -> bytes:
    """The same workbook, with both of its last entry's headers claiming a kilobyte."""
    changed = bytearray(workbook)
    struct.pack_into("<I", changed, zipfile.ZipFile(io.BytesIO(workbook)).getinfo(SHEET).header_offset + 22, 1000)
    struct.pack_into("<I", changed, workbook.rindex(b"PK\x01\x02") + 24, 1000)
    return bytes(changed)


def expect_refusal(call: Callable[..., Any], sent: Any, status: str, words: str) -> None:
    try:
        call(sent, timeout=DEADLINE_SECONDS)
    except grpc.RpcError as error:
        print(f"{error.code().name}: {error.details()}")
        assert error.code().name == status and words in error.details(), f"expected {status} with {words}"
    else:
        raise AssertionError(f"the file was read, and should have met {words}")


def main(url: str, process: str) -> None:
    bomb = zip_bomb()
    with grpc.insecure_channel(url.removeprefix("http://"), [("grpc.enable_http_proxy", 0)]) as channel:
        imports = stubs.ImportServiceStub(channel)
        over = "RESOURCE_EXHAUSTED"
        expect_refusal(imports.ImportFiles, request(b"5\n" * 30 * MEGABYTE), over, "Limits:FileBytes")
        expect_refusal(imports.ImportFilesStream, endless_upload(), over, "Limits:FileBytes")
        expect_refusal(imports.ImportFiles, request(bomb), over, "Limits:FileUnpackedBytes")
        expect_refusal(imports.ImportFiles, request(understated(bomb)), "INVALID_ARGUMENT", "damaged")
    peak = int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())[0])
    assert peak < MOST_RESIDENT_KILOBYTES, f"the server held {peak} kB"
    print(f"The server held at most {peak // 1024} MB.")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
