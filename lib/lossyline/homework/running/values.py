"""Carry an answer out of a student's process as JSON, so that none of their code comes with it."""

from typing import Any

MAX_ITEMS = 10_000
MAX_DEPTH = 4
MAX_TEXT = 200


def encode(value: Any, depth: int = 0) -> Any:
    """Numbers, text and short collections of them. Anything else becomes its type's name."""
    if value is ...:
        return {"blank": True}
    if hasattr(value, "tolist") and not isinstance(value, type) and _size(value) <= MAX_ITEMS:
        value = value.tolist()
    if value is None or isinstance(value, bool | str):
        return value[:MAX_TEXT] if isinstance(value, str) else value
    if isinstance(value, list | tuple | dict) and len(value) <= MAX_ITEMS and depth < MAX_DEPTH:
        if isinstance(value, dict):
            return {"items": {str(key): encode(part, depth + 1) for key, part in value.items()}}
        return [encode(part, depth + 1) for part in value]
    try:
        number = complex(value)
    except (TypeError, ValueError, OverflowError):
        return f"<{type(value).__name__}>"
    return {"real": number.real, "imag": number.imag}


def _size(array: Any) -> int:
    size = getattr(array, "size", 0)
    return size if isinstance(size, int) else 0


def decode(data: Any, depth: int = 0) -> Any:
    """The value that `encode` described. It trusts nothing about `data`."""
    match data:
        case None | bool():
            return data
        case str():
            return data[:MAX_TEXT]
        case {"blank": True}:
            return ...
        case {"real": float(real), "imag": float(imag)}:
            return complex(real, imag) if imag else real
        case list() if depth < MAX_DEPTH:
            return [decode(part, depth + 1) for part in data[:MAX_ITEMS]]
        case {"items": dict(items)} if depth < MAX_DEPTH:
            return {key: decode(part, depth + 1) for key, part in items.items()}
    return "<unreadable>"


def unwrapped(value: Any) -> Any:
    """A decoded value, out of any lists that hold nothing else."""
    while isinstance(value, list) and len(value) == 1:
        [value] = value
    return value
