"""What the Method tab is sent. A station is an index into `Lesson.stations`; the store is 0."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, TypedDict

from placement_core.model.messages import Message
from placement_core.paper.matrices import Layout


class LessonSheet(TypedDict):
    """A matrix with its rows and columns in `order`. A cell sums `Lesson.block` of each."""

    order: Layout
    cells: list[list[str]]


class LessonSheets(TypedDict):
    """D (as counts of steps), Q and Δ: by station, and in the order P."""

    d: LessonSheet
    dP: LessonSheet
    q: LessonSheet
    qP: LessonSheet
    delta: LessonSheet
    deltaP: LessonSheet


class CellPart(TypedDict):
    """One product in a cell of D."""

    label: str
    name: str
    load: Decimal


class LessonProduct(CellPart):
    """`route` may be a stretch of a long one; `steps` has each step of the whole route once."""

    weight: Decimal
    quantity: Decimal
    route: Sequence[int]
    cutBefore: bool
    cutAfter: bool
    steps: list[tuple[int, int]]
    laps: int
    turnover: Decimal


class RunningSum(TypedDict):
    """In the row or column of `site`, from the diagonal to the site `reach`."""

    site: int
    reach: int
    line: Literal["row", "column"]
    sum: Decimal


class LessonMove(RunningSum):
    words: Message
    saving: Decimal
    order: Sequence[str]


class LessonCondition(TypedDict):
    """How many running sums are negative, and the moves of those that are shown."""

    count: int
    moves: list[LessonMove]


class Lesson(TypedDict):
    """Steps 1 to 6. `first` is the first site that the matrices show, and `cut` the last in the
    rows of the zero rectangle. With `figures` a matrix has numbers; otherwise it is a heat map.
    `heaviest` has the largest loads below the diagonal, each after its two stations."""

    stations: list[str | None]
    labels: list[str]
    layout: Layout
    unit: Literal["kg", "pieces"]
    first: int
    balanced: bool
    caveats: list[Message]
    refusal: Message | None
    figures: bool
    block: int
    sheets: LessonSheets
    parts: list[list[list[CellPart]]] | None
    productCount: int
    products: list[LessonProduct]
    rowSums: list[str]
    columnSums: list[str]
    incrementSums: list[str]
    turnover: Decimal
    heaviest: list[tuple[int, int, Decimal]]
    c: Decimal
    u: Decimal
    cut: int | None
    condition: LessonCondition | None


class LargeCount(TypedDict):
    """The digits times ten to the power."""

    digits: str
    power: int


class TreeNode(TypedDict):
    """`endings` counts the layouts that begin with the prefix, and `members` those of them in M."""

    prefix: Layout
    dropped: RunningSum | None
    endings: LargeCount
    members: int | None


class TreeLevel(TypedDict):
    tried: int
    kept: int


class TreeMember(TypedDict):
    layout: Layout
    order: Sequence[str]
    u: Decimal
    turnover: Decimal
    optimal: bool


class LessonTree(TypedDict):
    """Steps 7 and 8. `whole` has every node, depth first, if there are few enough to draw, and
    `members` the best of M. With an `excuse` the tree was too large, and nothing is counted."""

    machines: int
    layouts: LargeCount
    excuse: Message | None
    explorable: bool
    whole: list[TreeNode] | None
    levels: list[TreeLevel]
    members: list[TreeMember]
    nodeCount: int
    memberCount: int
    optimumCount: int


class GrowthRow(TypedDict):
    machines: int
    members: int
    layouts: LargeCount
