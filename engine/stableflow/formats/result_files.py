"""A result as a file: a workbook for people, or CSV or JSON for programs."""

from collections.abc import Sequence

from stableflow.formats.flows import result_csv, result_json
from stableflow.formats.result_sheets import result_sheets
from stableflow.formats.text.spreadsheets import write_workbook
from stableflow.messages import Message
from stableflow.results import Result

RESULT_FORMATS = ("xlsx", "csv", "json")


def write_result(
    result: Result, format: str, notes: Sequence[Message | str], language: str = "en"
) -> bytes:
    """The notes and the language are the workbook's. The other formats have fixed keys."""
    if format == "xlsx":
        return write_workbook(result_sheets(result, notes, language))
    return result_csv(result) if format == "csv" else result_json(result).encode()
