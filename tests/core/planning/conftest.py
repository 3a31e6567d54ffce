import pytest

from placement_core.planning import exchanges, prefixes


# Outside a class this scope lasts one test, and unlike "function" Hypothesis accepts it.
@pytest.fixture(scope="class", params=["subsets", "exchanges", "linear programme"])
def each_search(request):
    """Sends the small problems that brute force can check through each of the exact searches."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param != "subsets":
            patch.setattr(prefixes, "MOST_MACHINES", 0)
        if request.param == "linear programme":
            patch.setattr(exchanges, "MOST_MOVES", -1)
        yield request.param
