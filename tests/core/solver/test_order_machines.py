from hypothesis import given

from placement_core.flows import flows_of
from placement_core.jobs import run
from placement_core.solver import order_machines
from tests import oracle
from tests.strategies import scenarios


@given(scenarios(most_machines=7))
def test_the_proved_order_is_one_of_the_brute_force_optima(scenario):
    flows = flows_of(scenario)
    standing = run(order_machines(flows.between))
    least, optima = oracle.optima(scenario)
    assert flows.decimal(flows.returns + standing.bound) == least
    assert scenario.names(standing.order) in optima
