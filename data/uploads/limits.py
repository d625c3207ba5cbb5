"""What an upload may hold, so that none takes a worker's time or memory."""

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 30_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 200
MAX_DATE_COLUMNS = 4000
"""In place of `MAX_COLUMNS`, where the header is dates."""
MAX_CELLS = 3_000_000
MAX_CELL_LENGTH = 200
MAX_LINE_LENGTH = 500_000
"""Of a row as it is written, in a CSV or in a workbook's XML."""
MAX_STYLES = 50_000
MAX_PARTS = 2000
LIMITS = (
    f"At most {MAX_BYTES // 1_000_000} MB, {MAX_ROWS:,} rows and {MAX_COLUMNS} columns, "
    f"or {MAX_DATE_COLUMNS:,} with dates across the top. "
    f"A workbook may unpack to {MAX_UNPACKED_BYTES // 1_000_000} MB."
)
TOO_LARGE = f"The file is larger than {MAX_BYTES // 1_000_000} MB. Keep only the region you need."
TOO_LONG = f"The table has more than {MAX_ROWS:,} rows. Keep only the region you need."
TOO_MANY_CELLS = f"The table has more than {MAX_CELLS:,} cells. Remove some columns or regions."


def too_wide(line: int) -> str:
    return (
        f"Line {line} has more than {MAX_COLUMNS} columns. Remove some. Only a table with dates "
        f"across the top may have more, up to {MAX_DATE_COLUMNS:,}."
    )
