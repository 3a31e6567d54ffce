"""The largest input that is read. Past these, it is refused before it is unpacked or parsed."""

MEGABYTE = 2**20

MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_LINK_BYTES = 50 * MEGABYTE
MAX_UNPACKED_WORKBOOK_BYTES = 250 * MEGABYTE
MAX_JSON_DEPTH = 16
MAX_JSON_STRING = 1_000_000
MAX_RULES = 100_000
# The largest scenario has a million steps, 5 values a product and 4 a rule. Keys are strings too.
MAX_JSON_VALUES = 2_000_000
# A product has 4 keys and a rule 3. A key costs several times the memory of a value.
MAX_JSON_KEYS = 600_000

# As in Excel: a header and a title still fit above a million operations.
MAX_ROWS = 1_048_576
MAX_COLUMNS = 65_536
MAX_CELLS = 20_000_000
MAX_SHEETS = 100

# These rows, and MAX_CELLS, are for all of a workbook's sheets together, blanks between included.
MAX_WORKBOOK_ROWS = 2_500_000
MAX_WORKBOOK_PARTS = 65_536
# In a part that holds no cells, such as the styles, of which Excel keeps at most 65,490.
MAX_SETTINGS_ELEMENTS = 1_000_000
# Any workbook may hold a full matrix of 1,000 machines, however well that packs. Real sheets pack
# to about one XML element and 20 bytes for each byte.
FREE_WORKBOOK_ELEMENTS = 2_100_000
FREE_WORKBOOK_BYTES = 32 * MEGABYTE
ELEMENTS_PER_PACKED_BYTE = 4
BYTES_PER_PACKED_BYTE = 200
# The blanks to the left of a cell are stored nowhere, but take memory and time like any cell.
FREE_WORKBOOK_BLANKS = 1_100_000
BLANKS_PER_PACKED_BYTE = 20
