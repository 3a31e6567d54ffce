"""Place machines round a one-way loop conveyor so that it carries the least load."""
