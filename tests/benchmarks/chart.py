"""Time to a proof against the number of machines, as an SVG with logarithmic axes."""

from math import log10

_WIDTH, _HEIGHT = 760, 440
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 735, 105, 385
_UNPROVED_TOP = 48

# A colour and a shape for each solver, so that neither has to be seen alone.
_MARKS = {
    "page": ("#0072b2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z"),
    "CPython": ("#009e73", "m-3.5-3.5h7v7h-7z"),
    "igraph": ("#d55e00", "m0-5l4.5 8h-9z"),
    "CP-SAT": ("#a0519f", "m0-5l5 5l-5 5l-5-5z"),
}


def time_against_size(results, solvers):
    shapes = [f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="#fff"/>', *_axes()]
    for place, solver in enumerate(solvers):
        shapes += [
            _mark(solver, _LEFT + 110 * place + 5, 20),
            _text(_LEFT + 110 * place + 16, 24, solver, "start"),
        ]
        for problem, outcomes in results:
            if outcome := outcomes.get(solver):
                y = _y(outcome.seconds) if outcome.proved else _UNPROVED_TOP + 12 * place
                shapes.append(_mark(solver, _x(problem.size), y))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" '
            'font-family="sans-serif" font-size="13" fill="#333">',
            "<title>Time to a proof against the number of machines</title>",
            *shapes,
            "</svg>\n",
        ]
    )


def _axes():
    yield f'<path d="M{_LEFT} {_UNPROVED_TOP - 9}H{_RIGHT}v54H{_LEFT}z" fill="#f1f1f1"/>'
    yield _text(_LEFT - 8, _UNPROVED_TOP + 22, "no proof", "end")
    for seconds, label in (
        (0.001, "1 ms"),
        (0.01, "10 ms"),
        (0.1, "0.1 s"),
        (1, "1 s"),
        (10, "10 s"),
    ):
        yield f'<path d="M{_LEFT} {_y(seconds):.0f}H{_RIGHT}" stroke="#ddd"/>'
        yield _text(_LEFT - 8, _y(seconds) + 4, label, "end")
    for size in 3, 10, 30, 100, 300, 1000:
        yield f'<path d="M{_x(size):.0f} {_TOP}V{_BOTTOM}" stroke="#ddd"/>'
        yield _text(_x(size), _BOTTOM + 20, size, "middle")
    yield _text((_LEFT + _RIGHT) / 2, _BOTTOM + 42, "machines", "middle")


def _x(size):
    return _along(size, 2.5, 1200, _LEFT, _RIGHT)


def _y(seconds):
    return _along(seconds, 0.001, 60, _BOTTOM, _TOP)


def _along(value, least, most, start, end):
    """Where a value falls on an axis. One beyond its ends is drawn at the end."""
    return start + (end - start) * log10(min(max(value, least), most) / least) / log10(most / least)


def _mark(solver, x, y):
    colour, outline = _MARKS[solver]
    return f'<path d="M{x:.0f} {y:.0f}{outline}" fill="{colour}" opacity=".7"/>'


def _text(x, y, words, anchor):
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'
