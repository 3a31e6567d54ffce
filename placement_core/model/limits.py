"""The largest scenario that is accepted. Past these, input is refused before work starts."""

MAX_MACHINES = 1_000
MAX_SITES = 1_200  # the machines with all their copies
MAX_PRODUCTS = 50_000
MAX_STEPS = 1_000_000
MAX_NAME_LENGTH = 200

# A number's significant digits, and the power of ten of its first digit, either way.
MAX_DIGITS = 40
MAX_EXPONENT = 30
