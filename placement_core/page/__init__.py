"""What the page may ask for: `"area.name"` is the function `name` in the module `area`."""
