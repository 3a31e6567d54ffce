"""The largest input that is read. Past these, it is refused before it is unpacked or parsed."""

MEGABYTE = 2**20

MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_LINK_BYTES = 50 * MEGABYTE
MAX_UNPACKED_WORKBOOK_BYTES = 250 * MEGABYTE
MAX_JSON_DEPTH = 16

# As in Excel: a header and a title still fit above a million operations.
MAX_ROWS = 1_048_576
MAX_COLUMNS = 65_536
MAX_CELLS = 20_000_000
MAX_SHEETS = 100
