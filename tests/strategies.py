"""Small random scenarios for property tests."""

from hypothesis import strategies as st

from placement_core.model.scenario import Product, Scenario

WEIGHTS = st.sampled_from(["1", "2", "3", "0.25", "0.1", "7.5", "0.001", "1000000"])


@st.composite
def scenarios(draw, most_machines=6, most_products=6):
    """Routes with revisits, repeats, idle machines, zero quantities and far-apart weights."""
    machines = list("ABCDEFGHIJ"[: draw(st.integers(1, most_machines))])
    routes = st.lists(st.sampled_from(machines), min_size=1, max_size=9)
    products = [
        Product(f"P{number}", draw(routes), draw(WEIGHTS), draw(st.integers(0, 40)))
        for number in range(draw(st.integers(1, most_products)))
    ]
    return Scenario(products, machines, layout=draw(st.permutations(machines)))
