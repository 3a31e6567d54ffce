import pytest

from tests.core.planning.floors import SEARCHES, use_search


# Outside a class this scope lasts one test, and unlike "function" Hypothesis accepts it.
@pytest.fixture(scope="class", params=SEARCHES)
def each_search(request):
    """Sends the small problems that brute force can check through each of the exact searches."""
    with pytest.MonkeyPatch.context() as patch:
        use_search(patch, request.param)
        yield
