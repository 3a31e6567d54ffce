"""What a layout costs: one small interface, and a module for each way of counting."""
