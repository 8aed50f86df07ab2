"""Tests that try one case every time, and the rest with --all."""

import pytest


def sweep(argument, cases):
    """Parametrize over a list, or a dict by its names. All but the first case are slow."""
    named = cases if isinstance(cases, dict) else {str(case): case for case in cases}
    parameters = [
        pytest.param(case, id=name, marks=[pytest.mark.slow] if place else [])
        for place, (name, case) in enumerate(named.items())
    ]
    return pytest.mark.parametrize(argument, parameters)
