"""The XML parts of a workbook, read a piece at a time."""

import io
import zipfile
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from data.uploads import limits
from data.uploads.decisions import UploadError

CHUNK_BYTES = 16_384
MAX_NAMES = 2000
"""Of elements and attributes in one part. The parser keeps each for good."""
SAVE_ALONE = "Save the table alone, as CSV."


class Archive:
    def __init__(self, content: bytes, checkpoint: Callable[[], None]) -> None:
        if content.count(b"PK\x01\x02") > limits.MAX_PARTS:
            raise UploadError(f"The workbook has over {limits.MAX_PARTS:,} parts. {SAVE_ALONE}")
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._checkpoint = checkpoint
        # Many sheets can name one part, so what is parsed is counted as well as what is packed.
        self._allowance = 3 * limits.MAX_UNPACKED_BYTES
        parts = self._zip.infolist()
        if (size := sum(part.file_size for part in parts)) > limits.MAX_UNPACKED_BYTES:
            raise UploadError(
                f"The workbook unpacks to {size / 1e6:,.0f} MB, over the limit of "
                f"{limits.MAX_UNPACKED_BYTES // 1_000_000} MB. {SAVE_ALONE}"
            )
        for part in parts:
            self._count(part)

    def __contains__(self, name: str) -> bool:
        return name in self._zip.NameToInfo

    def chunks(self, name: str) -> Iterator[bytes]:
        with self._zip.open(name) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                self._checkpoint()
                self._allowance -= len(chunk)
                if self._allowance < 0:
                    raise UploadError(f"The workbook has too many large sheets. {SAVE_ALONE}")
                yield chunk

    def elements(self, name: str, depth: int) -> Iterator[tuple[str, Element]]:
        """Each whole element `depth` below the root, after its parent's name without a prefix.

        It is then forgotten, so memory holds little more than one.
        """
        builder, parser = TreeBuilder(), expat.ParserCreate()
        document = builder.start("", {})
        parser.buffer_text = True
        parser.StartElementHandler = builder.start
        parser.EndElementHandler = builder.end
        parser.CharacterDataHandler = builder.data
        parser.StartDoctypeDeclHandler = _refuse_entities
        unfinished = 0
        for chunk in self.chunks(name):
            if len(parser.intern) > MAX_NAMES:
                raise expat.ExpatError(name)
            parser.Parse(chunk)
            finished = _take(document, depth + 1, still_open=True)
            unfinished = 0 if finished else unfinished + len(chunk)
            if unfinished > limits.MAX_LINE_LENGTH:
                raise UploadError(f"The workbook has an overlong row or text. {SAVE_ALONE}")
            yield from finished
        parser.Parse(b"", True)
        yield from _take(document, depth + 1, still_open=False)

    def _count(self, part: zipfile.ZipInfo) -> None:
        """Refuse the usual excesses at a glance. Parsing would find them too, but later."""
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile(part.compress_type)
        rows = cells = 0
        with self._zip.open(part) as stream:
            while chunk := stream.read(64 * CHUNK_BYTES):
                self._checkpoint()
                rows += chunk.count(b"</row>")
                cells += chunk.count(b"/>") + chunk.count(b"</c>")
        if rows > limits.MAX_ROWS + 1:
            raise UploadError(limits.TOO_LONG)
        if cells > limits.MAX_CELLS:
            raise UploadError(limits.TOO_MANY_CELLS)


def local(name: str) -> str:
    """Without its namespace's prefix."""
    return name.rpartition(":")[2]


def _take(parent: Element, depth: int, still_open: bool) -> list[tuple[str, Element]]:
    """Remove what is complete. Of an open element's children, the last may be open too."""
    whole = parent[: -1 if still_open else None]
    del parent[: len(whole)]
    if depth == 1:
        name = local(parent.tag)
        return [(name, child) for child in whole]
    taken = [pair for child in whole for pair in _take(child, depth - 1, False)]
    return taken + (_take(parent[0], depth - 1, True) if len(parent) else [])


def _refuse_entities(*_: object) -> None:
    raise expat.ExpatError("A workbook has no document type.")
