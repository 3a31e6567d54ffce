"""The report's first two sheets, for whoever decides and whoever carries it out."""

from collections.abc import Iterator

from placement_core.formats.book import Book, Line
from placement_core.model.messages import Message, say
from placement_core.planning import amounts
from placement_core.planning import decision_terms as terms
from placement_core.planning import decision_words as words
from placement_core.planning.decision import Decision
from placement_core.planning.moving_order import moving_order


def add_summary(book: Book, plan: Decision, best: Decision | None, lead: Message | None) -> None:
    """`lead` stands in for the recommendation when there is no plan to recommend."""
    sheet = book.sheet(say("report.summary"), [84, 16, 16, 16])
    if plan.scenario.title:
        book.add(sheet, [plan.scenario.title], heading=True)
    for sentence in [lead] if lead else words.recommendation(plan):
        book.sentence(sheet, sentence, bold=True)
    book.add(sheet, [])
    for number, line in enumerate(_figures(plan)):
        book.add(sheet, line, heading=number == 0)
    parts = {"assumptions": terms.assumptions(plan), "proof": terms.proof(plan, best)}
    for part, sentences in parts.items():
        book.add(sheet, [])
        book.add(sheet, [say(f"decision.{part}")], heading=True)
        for sentence in sentences:
            book.sentence(sheet, sentence)


def _figures(plan: Decision) -> Iterator[Line]:
    if not plan.before:
        yield None, say("decision.after")
        yield from ((name, after) for name, _, after, _ in words.figures(plan))
        return
    yield None, say("decision.before"), say("decision.after"), say("decision.change")
    yield from words.figures(plan)
    yield say("report.moved"), None, len(plan.relocation.moves)
    scenario, money = plan.scenario, plan.money
    if money and scenario.costs:
        horizon = amounts.in_periods(scenario.costs.periods, scenario)
        for name, amount in (
            (say("report.outlay"), money.outlay),
            (say("report.money_saving", each=amounts.each_period(scenario)), money.saving),
            (say("report.net_saving", horizon=horizon), money.net_saving),
        ):
            yield amounts.with_currency(name, scenario), None, amounts.tidy(amount)
        if money.payback is not None:
            yield say("report.payback"), None, amounts.in_payback(money.payback, scenario)


def add_moves(book: Book, plan: Decision) -> None:
    """A parked machine's price stands once, where it leaves its site."""
    scenario, costs = plan.scenario, plan.scenario.costs if plan.money else None
    header = [say(f"report.{key}") for key in ("step", "machine", "from_site", "to_site", "task")]
    lines: list[Line] = [
        header + [amounts.with_currency(say("report.price"), scenario)] * bool(costs)
    ]
    for number, task in enumerate(moving_order(plan.after.scenario, plan.after.order), 1):
        line: Line = number, task.machine, task.source, task.target, words.task_in_words(task, plan)
        if costs and task.kind != "put_back":
            price = costs.to_buy if task.kind == "install" else costs.to_move
            line = *line, price(task.machine)
        lines.append(line)
    if len(lines) == 1:
        lines.append([None, say("report.no_moves")])
    book.table(say("report.moves"), [8, 34, 14, 14, 72, 16], lines)
