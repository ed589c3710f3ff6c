"""A script that turns a workbook into lines of text, in a process of its own.

The library holds every cell between a sheet's corners, and ends the process when memory runs out.
This imports nothing of frpbeam, so that it starts at once. `workbook.py` is its other half.
"""

import marshal
import sys
from io import BytesIO
from typing import Any


def load(data: bytes, most_sheets: int, most_cells: int, most_text: int) -> tuple[str, Any]:
    """Return "read" with each sheet's name, lines and merged ranges; or the limit that is met."""
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(BytesIO(data))
    if len(book.sheet_names) > most_sheets:
        return "sheets", None
    filled = []
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        if sheet.start and sheet.end:
            filled.append((sheet, sheet.start[1]))
            if (most_cells := most_cells - (sheet.end[0] + 1) * (sheet.end[1] + 1)) < 0:
                return "cells", (name, *sheet.end)
    sheets = []
    for sheet, indent in filled:
        lines = []
        for row in sheet.iter_rows():  # from the first row, but from the first filled column
            empty = row.count("") == len(row)
            lines.append("" if empty else "\t" * indent + "\t".join(map(_cell_text, row)))
            if (most_text := most_text - len(lines[-1])) < 0:
                return "text", None
        merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        sheets.append((sheet.name, lines, merged))
    return "read", sheets


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A fourth decimal keeps 1.234 from passing for a thousand and more.
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    return " ".join(str(value).replace('"', "''").split())


def main() -> None:
    folders, *arguments = marshal.loads(sys.stdin.buffer.read())
    sys.path += folders
    try:
        answer = load(*arguments)
    except Exception as error:
        too_large = isinstance(error, MemoryError) or "limit" in str(error).lower()
        answer = "memory" if too_large else "unreadable", None
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
