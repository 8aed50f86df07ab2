from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests import sweeps


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests that are marked slow")
    parser.addoption(
        "--host",
        choices=["light", "server", "site"],
        default="light",
        help="where the tests of screens open the app",
    )


def pytest_configure(config):
    sweeps.is_thorough = config.getoption("--all")
    settings.register_profile(
        "seeded",
        derandomize=True,
        deadline=None,
        database=None,
        max_examples=100 if sweeps.is_thorough else 50,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("seeded")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all"):
        slow = [item for item in items if item.get_closest_marker("slow")]
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
        config.hook.pytest_deselected(items=slow)


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data with published answers, read in place beside the checkout."""
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("there is no shared/data beside the checkout")
    return folder
