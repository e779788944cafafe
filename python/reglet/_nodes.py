"""What the generated builders of `reglet.document` share."""

from collections.abc import Iterator, Mapping
from typing import Protocol, TypeVar

_Item_co = TypeVar("_Item_co", covariant=True)


class Array(Protocol[_Item_co]):
    """A list or a tuple. Unlike with `Sequence`, a str does not pass for an array of its letters."""

    def __getitem__(self, index: int, /) -> _Item_co: ...
    def __iter__(self) -> Iterator[_Item_co]: ...
    def __len__(self) -> int: ...
    # This is what keeps a str out: it can only be searched for another str.
    def __contains__(self, value: object, /) -> bool: ...


def _node(fixed: Mapping[str, object], arguments: Mapping[str, object]) -> dict[str, object]:
    node = dict(fixed)
    for name, value in arguments.items():
        if value is not None:
            node[name.replace("_", "-")] = list(value) if isinstance(value, tuple) else value
    return node


def _blocks(body: tuple[object, ...]) -> list[object]:
    return [{"type": "paragraph", "content": it} if isinstance(it, str) else it for it in body]
