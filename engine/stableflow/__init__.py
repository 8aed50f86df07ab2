"""Stable flows by Karzanov's preflow method.

The names in `__all__` are the public surface; the submodules are not part of it.
"""

from stableflow.checker.invariants import check_invariants
from stableflow.checker.stability import Verdict, check
from stableflow.events import Event, State
from stableflow.formats.graphs.networkx_graphs import from_networkx, to_networkx
from stableflow.formats.native.documents import from_dict, to_dict
from stableflow.formats.reading import load
from stableflow.formats.writing import save
from stableflow.lattices.comparison import Comparison, compare
from stableflow.lattices.enumeration import Lattice, lattice
from stableflow.lattices.optimization import optimize
from stableflow.lattices.rotations import RotationOrder, rotations
from stableflow.messages import InputError, NoStableFlowError, StableflowError, StepLimitError
from stableflow.model.market import Market, market
from stableflow.model.network import Network
from stableflow.results import Result
from stableflow.showing import show
from stableflow.solving import solve, trace, traced_network

__all__ = [
    "Comparison",
    "Event",
    "InputError",
    "Lattice",
    "Market",
    "Network",
    "NoStableFlowError",
    "Result",
    "RotationOrder",
    "StableflowError",
    "State",
    "StepLimitError",
    "Verdict",
    "check",
    "check_invariants",
    "compare",
    "from_dict",
    "from_networkx",
    "lattice",
    "load",
    "market",
    "optimize",
    "rotations",
    "save",
    "show",
    "solve",
    "to_dict",
    "to_networkx",
    "trace",
    "traced_network",
]
