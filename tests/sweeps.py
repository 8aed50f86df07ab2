"""Tests that try some cases every time, and the rest with --all."""

import pytest

# conftest.py sets this before any test is collected.
is_thorough = False


def portion(count):
    """So many generated cases with --all, and otherwise a quarter of them."""
    return count if is_thorough else count // 4


def sweep(argument, cases):
    """Parametrize over a list, or a dict by its names. All but the first case are slow."""
    named = cases if isinstance(cases, dict) else {str(case): case for case in cases}
    parameters = [
        pytest.param(case, id=name, marks=[pytest.mark.slow] if place else [])
        for place, (name, case) in enumerate(named.items())
    ]
    return pytest.mark.parametrize(argument, parameters)
