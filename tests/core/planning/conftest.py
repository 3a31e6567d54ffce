import pytest

from placement_core.planning import prefixes


@pytest.fixture(scope="module", params=["subsets", "linear programme"])
def each_search(request):
    """Sends the small problems that brute force can check through each of the exact searches."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param != "subsets":
            patch.setattr(prefixes, "MOST_MACHINES", 0)
        yield request.param
