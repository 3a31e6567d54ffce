import pytest
from hypothesis import HealthCheck, settings

from placement_core.model.scenario import Product, Scenario

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def paper():
    """The worked example of Tyutyukin (2013): 334 as it stands, 307 at best."""
    table = [
        ("0.25", 20, "52412424"),
        ("0.4", 50, "3145323"),
        ("0.1", 100, "41514135"),
        ("0.2", 65, "241434"),
        ("0.6", 25, "52314232"),
        ("0.5", 50, "3253152"),
    ]
    products = [
        Product(str(number), list(route), weight, quantity)
        for number, (weight, quantity, route) in enumerate(table, 1)
    ]
    return Scenario(products, list("12345"), layout=list("15324"))


def pytest_addoption(parser):
    parser.addoption("--site", help="a built site for the browser tests; by default they build one")
