"""The kinds of problem that the solvers are timed on, and how much of the run each gets."""

from dataclasses import dataclass

BOTH = ("page", "CPython")


@dataclass(frozen=True)
class Family:
    """`seconds` is the time limit. The peers try only the first `peer_problems`.

    The short edition takes `few` of the problems, evenly spaced, with `few_solvers` of ours.
    """

    key: str
    name: str
    seconds: float
    peer_problems: int = 0
    few: int | None = None
    few_solvers: tuple[str, ...] = ("page",)

    def shortened(self, problems):
        if self.few is None or len(problems) <= self.few:
            return problems
        return [problems[(2 * at + 1) * len(problems) // (2 * self.few)] for at in range(self.few)]


FAMILIES = (
    PLANTS := Family("plants", "Plants", 20, peer_problems=50, few_solvers=BOTH),
    JOB_SHOPS := Family("job-shops", "Job shops", 60, peer_problems=4),
    IO := Family("io", "LOLIB IO", 20, peer_problems=50),
    SGB := Family("sgb", "SGB", 60, peer_problems=3, few=2, few_solvers=BOTH),
    MB := Family("mb", "MB", 60, peer_problems=2),
    RANDOM := Family("randb", "RandB", 20, peer_problems=3, few=1),
    XLOLIB := Family("xlolib", "xLOLIB", 10, peer_problems=1, few=3, few_solvers=BOTH),
    SPARSE := Family("sparse", "Sparse graphs", 10, peer_problems=1, few_solvers=("CPython",)),
    SEEDED := Family("seeded", "Seeded", 10, peer_problems=50, few=4, few_solvers=BOTH),
    UNBALANCED := Family("unbalanced", "Unbalanced, by turnover and by distance", 20),
    SMALL_COPIES := Family("small-copies", "12 machines, one or two extra", 5),
    ONE_EXTRA := Family("one-extra", "A plant, any one extra", 10),
    COPIES := Family("copies", "Copies", 10, few=6),
    JOB_SHOP_COPY := Family("job-shop-copy", "A job shop, one extra", 60),
    SMALL_TRACKS := Family("small-tracks", "Any track, to 10 machines", 5),
    SHORT_ROWS := Family("short-rows", "Rows and lines, to 20 machines", 20),
    SHORT_TWO_WAY := Family("short-two-way", "Two-way loops, to 14 machines", 20),
    LONG_ROWS := Family("long-rows", "Longer rows and lines", 10, few=4),
    LONG_TWO_WAY := Family("long-two-way", "Longer two-way loops", 10, few=2),
    PLANT_ROWS := Family("plant-rows", "A plant as a row and a line", 60, few=1),
    FEW_MOVES := Family("few-moves", "A limit on moves", 10, few=3, few_solvers=BOTH),
    EVERY_LIMIT := Family("every-limit", "A plant, every limit", 60, few=1, few_solvers=BOTH[1:]),
    LARGEST := Family("largest", "1,000 machines", 6),
)
