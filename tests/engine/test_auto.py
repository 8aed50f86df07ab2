import pytest

import stableflow
from stableflow.algorithms import auto, dynamic_trees
from stableflow.generators import generate
from tests.networks import random_network
from tests.sweeps import portion


def test_the_flow_is_the_same_at_whichever_step_the_trees_take_over(monkeypatch):
    for seed in range(portion(150)):
        network = random_network(seed, inner=14, top=30, fractions=seed % 5 == 0)
        expected = stableflow.solve(network, "modified")
        for share in range(expected.steps + 1):
            monkeypatch.setattr(auto, "share", lambda _, share=share: share)
            assert stableflow.solve(network).flow.amounts == expected.flow.amounts


@pytest.mark.parametrize(("kind", "size"), [("marriage", 60), ("layered", 2000), ("cyclic", 2000)])
def test_on_markets_and_random_networks_the_default_makes_the_modified_run(kind, size):
    problem = generate(kind, size)
    assert stableflow.solve(problem).steps == stableflow.solve(problem, "modified").steps


def test_on_the_comb_the_default_takes_linearly_many_steps():
    comb = generate("comb", 1000)
    result = stableflow.solve(comb)
    assert result.steps <= 20 * len(comb.edges)
    assert result.flow == stableflow.solve(comb, "dynamic-trees").flow


def test_the_trees_get_the_preflow_as_it_stands(monkeypatch):
    carried = []

    def run(preflow, trees=dynamic_trees.run):
        carried.append(preflow.network.value(preflow.flow))
        return trees(preflow)

    monkeypatch.setattr(dynamic_trees, "run", run)
    stableflow.solve(generate("comb", 200))
    assert carried == [200]


def test_edges_that_carry_nothing_do_not_delay_the_trees():
    document = stableflow.to_dict(generate("comb", 300))
    idle = [{"from": f"p{i}", "to": f"q{j}", "capacity": 1} for i in range(60) for j in range(60)]
    padded = stableflow.from_dict(document | {"edges": document["edges"] + idle})
    assert stableflow.solve(padded).steps < 1.2 * stableflow.solve(generate("comb", 300)).steps


def test_the_budget_counts_the_steps_of_both_algorithms():
    comb = generate("comb", 200)
    steps = stableflow.solve(comb).steps
    assert stableflow.solve(comb, max_steps=steps).value == 200
    with pytest.raises(stableflow.StepLimitError):
        stableflow.solve(comb, max_steps=steps - 1)
