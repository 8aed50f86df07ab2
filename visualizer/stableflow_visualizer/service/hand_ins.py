"""The files that a class hands in, taken out of any zip. A faulty one stops no other."""

import base64
import io
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from stableflow.formats.text.limits import MEGABYTE
from stableflow.messages import InputError, Message
from stableflow_visualizer.words import Json

# web/app/homework/marking.js holds what it sends to the same size.
MAX_BYTES = 50 * MEGABYTE
MAX_ENTRIES = 5000
_ZIP, _ZIP_ENTRY = b"PK", b"PK\x01\x02"
_NAME_IS_UTF_8 = 0x800


class HandIn(NamedTuple):
    """`content` is the file's bytes, or why they cannot be had."""

    file: str
    content: bytes | Message


def hand_ins(uploads: list[Json]) -> list[HandIn]:
    found, room = [], MAX_BYTES
    for upload in uploads:
        name, data = upload["name"], base64.b64decode(upload["data"])
        try:
            own = list(_unzipped(data, room)) if data.startswith(_ZIP) else [HandIn(name, data)]
        except InputError as error:
            own = [HandIn(name, error.message)]
        room -= sum(len(content) for _, content in own if isinstance(content, bytes))
        found += own or [HandIn(name, Message("answers.zip_empty"))]
    return found


def _unzipped(data: bytes, room: int) -> Iterator[HandIn]:
    """The limits are checked first. zipfile never unpacks more than an entry's declared size."""
    too_large = InputError(
        "answers.zip_limits", files=f"{MAX_ENTRIES:,}", megabytes=MAX_BYTES // MEGABYTE
    )
    # Even reading the list of a million entries would take many seconds.
    if data.count(_ZIP_ENTRY) > MAX_ENTRIES:
        raise too_large
    try:
        archive = ZipFile(io.BytesIO(data))
    except Exception:
        # On a damaged archive, zipfile raises errors of a dozen unrelated types.
        raise InputError("answers.zip_damaged") from None
    if "[Content_Types].xml" in archive.namelist():
        # A workbook or a Word document, which is a zip too.
        raise InputError("answers.foreign")
    entries = [entry for entry in archive.infolist() if not _is_litter(entry)]
    if sum(entry.file_size for entry in entries) > room:
        raise too_large
    for entry in entries:
        yield HandIn(_name_of(entry), _content(archive, entry))


def _is_litter(entry: ZipInfo) -> bool:
    """Folders, and what macOS adds to a zip."""
    last = entry.filename.rpartition("/")[2]
    return last in ("", ".DS_Store") or last.startswith("._")


def _name_of(entry: ZipInfo) -> str:
    """Many programs write UTF-8 without saying so."""
    if not entry.flag_bits & _NAME_IS_UTF_8:
        with suppress(UnicodeError):
            return entry.filename.encode("cp437").decode()
    return entry.filename


def _content(archive: ZipFile, entry: ZipInfo) -> bytes | Message:
    if entry.filename.lower().endswith(".zip"):
        return Message("answers.zip_nested")
    # The other methods unpack without a bound.
    if entry.compress_type in (ZIP_STORED, ZIP_DEFLATED):
        with suppress(Exception), archive.open(entry) as packed:
            return packed.read(entry.file_size)
    return Message("answers.zip_damaged")
