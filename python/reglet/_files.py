"""Reading a file that may be far too large."""

import os
from pathlib import Path

_CHUNK = 1 << 20


def read_bounded(path: str | os.PathLike[str], limit: int) -> bytes:
    """Stops once it is past `limit`, which is enough for the reader to refuse the file."""
    chunks, size = [], 0
    with Path(path).open("rb") as file:
        while size <= limit and (chunk := file.read(_CHUNK)):
            chunks.append(chunk)
            size += len(chunk)
    return b"".join(chunks)
