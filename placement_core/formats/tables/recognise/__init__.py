"""What is this table? Each recogniser proposes outlines, and reads nothing."""
