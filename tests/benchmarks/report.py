"""The solvers' figures as Markdown tables. A result is a problem with each solver's outcome."""

from statistics import geometric_mean

from tests.benchmarks.targets import targets


def show(results, solvers):
    show_targets(targets(results))
    families = dict.fromkeys(problem.family for problem, _ in results)
    _table(
        "Families: proved, geometric mean of the time, widest gap, peak memory",
        ["family", "machines", "limit", *solvers],
        [_family_row(family, results, solvers) for family in families],
    )
    _table(
        "Problems: time to the proof, or the best turnover with its gap to the bound",
        ["problem", "machines", "turnover", *solvers],
        [_problem_row(problem, outcomes, solvers) for problem, outcomes in results],
    )


def show_targets(rows):
    marked = [(*row, "yes" if is_met else "**no**") for *row, is_met in rows]
    _table("Targets", ["work", "target", "measured", "met"], marked)


def cell(outcome):
    if outcome.proved:
        return _time(outcome.seconds)
    if not outcome.answers:
        return "no answer"
    return f"{outcome.answers[-1].value:,} ({outcome.answers[-1].gap:.1%})"


def _family_row(family, results, solvers):
    members = [(problem, outcomes) for problem, outcomes in results if problem.family == family]
    sizes = sorted({problem.size for problem, _ in members})
    row = [family.name, f"{sizes[0]}–{sizes[-1]}" if sizes[1:] else sizes[0], f"{family.seconds} s"]
    for solver in solvers:
        runs = [outcomes[solver] for _, outcomes in members if solver in outcomes]
        row.append(_summary(runs) if runs else "–")
    return row


def _summary(runs):
    proved = sum(run.proved for run in runs)
    figures = [f"{proved} of {len(runs)}"]
    if proved:
        mean = _time(geometric_mean(run.seconds for run in runs))
        figures.append(mean if proved == len(runs) else f"over {mean}")
    if gaps := [run.answers[-1].gap for run in runs if run.answers and not run.proved]:
        figures.append(f"gap {max(gaps):.1%}")
    if peaks := [run.megabytes for run in runs if run.megabytes]:
        figures.append(f"{max(peaks):,.0f} MB")
    return ", ".join(figures)


def _problem_row(problem, outcomes, solvers):
    proved = [outcome.answers[-1].value for outcome in outcomes.values() if outcome.proved]
    if proved:
        turnover = f"{proved[0]:,}"
    elif problem.expected is None:
        turnover = "unknown"
    else:
        turnover = f"{problem.expected:,}{'' if problem.expected_is_optimal else ' (best known)'}"
    cells = [cell(outcomes[solver]) if solver in outcomes else "–" for solver in solvers]
    return [problem.name, problem.size, turnover, *cells]


def _time(seconds):
    if seconds < 0.0005:
        return "under 1 ms"
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def _table(title, header, rows):
    if rows := list(rows):
        print(f"### {title}\n")
        for row in header, ["---"] * len(header), *rows:
            print("|", " | ".join(map(str, row)), "|")
        print()
