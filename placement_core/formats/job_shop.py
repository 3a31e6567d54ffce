"""Job shops as the OR-Library, Taillard and Brandimarte write them. Only the routes are read."""

from placement_core.model.messages import InputError

Lines = list[list[int]]


def routes_in(jobs: int, machines: int, lines: Lines) -> Lines | None:
    """The routes in the lines under "jobs machines", or None if they are in no known form."""
    forms = (_in_two_blocks, _with_choices, _in_pairs)
    for routes in (form(jobs, machines, lines) for form in forms):
        used = {machine for route in routes or () for machine in route}
        if (
            routes
            and 2 * len(used) > machines
            and min(used) >= 0
            and max(used) < machines + (min(used) > 0)
        ):
            return routes
    return None


def _in_pairs(jobs: int, machines: int, lines: Lines) -> Lines | None:
    """A line for each job: a machine and its time, and so on, perhaps to a closing -1 -1."""
    pairs = [line[:-2] if line[-2:] == [-1, -1] else line for line in lines[:jobs]]
    if any(len(line) % 2 or not line for line in pairs) or max(map(len, pairs)) < 4:
        return None
    # n lines of n numbers under "n n" are a matrix.
    if all(len(line) == machines for line in pairs):
        return None
    if len(pairs) < jobs and all(len(line) == 2 * machines for line in pairs[:-1]):
        raise InputError("matrix.jobs_cut", jobs=jobs, found=len(pairs))
    return [line[::2] for line in pairs] if len(pairs) == jobs else None


def _in_two_blocks(jobs: int, machines: int, lines: Lines) -> Lines | None:
    """A block of times and a block of machines, in which every job visits each machine once."""
    for block in (lines[jobs : 2 * jobs], lines[:jobs]) if len(lines) >= 2 * jobs else ():
        if all(len(line) == len(set(line)) == machines > max(line) - min(line) for line in block):
            return block
    return None


def _with_choices(jobs: int, machines: int, lines: Lines) -> Lines | None:
    """The number of steps; then, for each, the number of its machines and a pair for each."""
    choices = [_choices(line) for line in lines[:jobs]]
    if len(choices) < jobs or not all(choices):
        return None
    for job, steps in enumerate(choices, 1):
        if any(len(step) > 1 for step in steps):
            raise InputError("matrix.flexible", job=str(job))
    return [[step[0] for step in steps] for steps in choices]


def _choices(line: list[int]) -> Lines:
    steps, place = [], 1
    while place < len(line) and line[place] > 0:
        end = place + 1 + 2 * line[place]
        steps.append(line[place + 1 : end : 2])
        place = end
    return steps if place == len(line) and len(steps) == line[0] else []
