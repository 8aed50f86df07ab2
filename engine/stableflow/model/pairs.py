"""The pairs of a market in which each lists the other, numbered as edges.

The source's edges come first, one for each proposer, and then the pairs proposer by proposer.
Agents are numbered as vertices: the proposers, then the receivers.
"""

from array import array
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple

from stableflow.model.rows import SPARSE, Numbers, Rows, blank_numbers, worth_numpy

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Pairs(NamedTuple):
    """`heads` has a row for each proposer, and `in_edges` one for each receiver, best first.

    `in_rank` gives each pair's place in its receiver's row.
    """

    heads: Rows
    in_edges: Rows
    in_rank: Numbers


def mutual_pairs(offers: Rows, wishes: Rows) -> Pairs:
    """`offers` are the proposers' rankings, and `wishes` the receivers'."""
    if worth_numpy(max(len(offers.numbers), len(wishes.numbers))):
        return _with_numpy(offers, wishes)
    return _with_dictionaries(offers, wishes)


def _with_dictionaries(offers: Rows, wishes: Rows) -> Pairs:
    p = len(offers.lengths)
    offers_to: list[tuple[list[int], list[int]]] = [([], []) for _ in wishes.lengths]
    for proposer, (begin, end) in enumerate(offers.spans()):
        for e, receiver in enumerate(offers.numbers[begin:end], p + begin):
            proposers, edges = offers_to[receiver - p]
            proposers.append(proposer)
            edges.append(e)
    # One receiver at a time: a dictionary for each at once would not fit the processor's cache.
    in_edges, in_rank = Rows(array("i"), []), [-1] * len(offers.numbers)
    for made, ranking in zip(offers_to, wishes.split(), strict=True):
        # Edge 0 is the source's, so only a proposer who made no offer is dropped.
        row = list(filter(None, map(dict(zip(*made, strict=True)).get, ranking)))
        for rank, e in enumerate(row):
            in_rank[e - p] = rank
        in_edges.numbers.fromlist(row)
        in_edges.lengths.append(len(row))
    if len(in_edges.numbers) == len(offers.numbers):
        return Pairs(offers, in_edges, array("i", in_rank))
    # The offers that nobody accepts are no edges, so number the others again.
    mutual = [rank >= 0 for rank in in_rank]
    lengths = [sum(mutual[begin:end]) for begin, end in offers.spans()]
    return _with_dictionaries(Rows(array("i", compress(offers.numbers, mutual)), lengths), wishes)


def _with_numpy(offers: Rows, wishes: Rows) -> Pairs:
    """Fresh memory costs as much as the work on it, so few arrays are held at a time."""
    import numpy as np

    p, r = len(offers.lengths), len(wishes.lengths)
    accepted, in_lengths = _offers_wished(offers, wishes), wishes.lengths
    if accepted.min(initial=0) < 0:
        found = accepted >= 0
        accepted = accepted[found]
        in_lengths = np.bincount(np.arange(r).repeat(in_lengths)[found], minlength=r).tolist()
    if len(accepted) < len(offers.numbers):
        mutual = np.zeros(len(offers.numbers), bool)
        mutual[accepted] = True
        accepted = mutual.cumsum()[accepted] - 1
        out_lengths = np.bincount(np.arange(p).repeat(offers.lengths)[mutual], minlength=p)
        heads = np.frombuffer(offers.numbers, np.intc)[mutual]
        offers = Rows(array("i", heads.tobytes()), out_lengths.tolist())

    ranks = np.arange(len(accepted), dtype=np.intc)
    ranks -= np.cumsum([0, *in_lengths], dtype=np.intc)[:-1].repeat(in_lengths)
    in_rank, filling = blank_numbers(len(accepted))
    filling[accepted] = ranks
    del ranks
    in_edges, filling = blank_numbers(len(accepted))
    np.add(accepted, p, out=filling)
    return Pairs(offers, Rows(in_edges, in_lengths), in_rank)


def _offers_wished(offers: Rows, wishes: Rows) -> "NDArray[Any]":
    """For each wish, where the offer between the same two agents stands, or -1."""
    import numpy as np

    p, r = len(offers.lengths), len(wishes.lengths)
    offered = offers.cells(width=r, first=p)
    if p * r <= SPARSE * len(offered):
        table = np.full(p * r, -1, np.intc)
        table[offered] = np.arange(len(offered), dtype=np.intc)
        del offered
        table = table.reshape(p, r).T.ravel()
        return table.take(wishes.cells(width=p))
    receivers, proposers = np.divmod(wishes.cells(width=p), p)
    wished, order = proposers * r + receivers, np.argsort(offered)
    ordered = np.append(offered[order], p * r)
    at = np.searchsorted(ordered, wished)
    return np.where(ordered[at] == wished, np.append(order, -1)[at], -1)
