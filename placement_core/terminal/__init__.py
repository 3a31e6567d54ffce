"""The terminal's commands, a module each: `add_arguments(parser)` and `run(arguments)`."""
