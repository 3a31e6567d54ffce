"""Each engine says which problems it takes, then offers layouts or raises the bound."""
