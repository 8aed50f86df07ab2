"""The edits of a market, which leave it a market.

Agents go by their names in the market's network, as on the page. There a receiver that shares a
proposer's name has a prime, so that one name means one agent.
"""

from dataclasses import dataclass, replace

from stableflow.messages import InputError, Message
from stableflow.model.amounts import Amount, Capacity, read_amount, read_capacity
from stableflow.model.market import Market, market
from stableflow_visualizer.service.edge_lines import read_edge_lines
from stableflow_visualizer.service.naming import new_name, reranked


@dataclass
class _Agent:
    side: str
    name_in_file: str
    ranking: list[str]
    quota: Amount = 1


class MarketDraft:
    """A market taken apart by name. Each public method but `build` is an edit."""

    def __init__(self, given: Market) -> None:
        self._given, receivers = given, given.network.receiver_names
        self._agents: dict[str, _Agent] = {}
        for name, ranking in given.proposers.items():
            choices = [receivers[other] for other in ranking]
            self._agents[name] = _Agent("proposer", name, choices, given.proposer_quotas[name])
        for name, ranking in given.receivers.items():
            quota = given.receiver_quotas[name]
            self._agents[receivers[name]] = _Agent("receiver", name, list(ranking), quota)
        self._limits: dict[tuple[str, str], Capacity] = {
            (proposer, receivers[receiver]): limit
            for (proposer, receiver), limit in given.limits.items()
        }

    def add_agent(self, side: str, name: str) -> None:
        """`side` is "proposer" or "receiver"."""
        name = new_name(name, self._agents)
        self._agents[name] = _Agent(side, name, [])

    def rename(self, name: str, to: str) -> None:
        agent = self._agent(name)
        if to.strip() == name:
            return
        agent.name_in_file = new_name(to, self._agents)
        renamed = {old: old for old in self._agents} | {name: agent.name_in_file}
        self._limits = {(renamed[p], renamed[r]): c for (p, r), c in self._limits.items()}
        self._agents = {
            renamed[old]: replace(own, ranking=[renamed[other] for other in own.ranking])
            for old, own in self._agents.items()
        }

    def delete_vertex(self, name: str) -> None:
        self._agent(name)
        del self._agents[name]
        self._limits = {pair: limit for pair, limit in self._limits.items() if name not in pair}
        for agent in self._agents.values():
            agent.ranking = [other for other in agent.ranking if other != name]

    def set_quota(self, name: str, quota: str) -> None:
        self._agent(name).quota = read_amount(quota, Message("edit.quota", name=name))

    def rank(
        self, name: str, side: str, other: str, before: str | None = None, place: int | None = None
    ) -> None:
        """As in a network, though an agent has one ranking, and so `side` says nothing."""
        agent = self._agent(name)
        agent.ranking = reranked(name, agent.ranking, other, before, place)

    def add_choice(self, name: str, other: str) -> None:
        """Put `other` last in `name`'s ranking, unless it is there already."""
        self._pair(name, other)
        if other not in self._agents[name].ranking:
            self._agents[name].ranking.append(other)

    def drop_choice(self, name: str, other: str) -> None:
        ranking = self._agent(name).ranking
        if other not in ranking:
            raise InputError("edit.not_ranked", name=name, other=other)
        ranking.remove(other)

    def add_edge(self, tail: str, head: str) -> None:
        """Make two agents list each other."""
        self.add_choice(tail, head)
        self.add_choice(head, tail)

    def delete_edge(self, tail: str, head: str) -> None:
        self.drop_choice(tail, head)
        self.drop_choice(head, tail)
        self._limits.pop(self._pair(tail, head), None)

    def set_capacity(self, tail: str, head: str, capacity: str) -> None:
        """Limit a pair. With no text, it has the limit of the other pairs again."""
        pair = self._pair(tail, head)
        self._limits.pop(pair, None)
        if capacity.strip():
            place = Message("edit.capacity", tail=tail, head=head)
            self._limits[pair] = read_capacity(capacity, place)

    def paste(self, text: str) -> None:
        """Each line is a proposer and a receiver, who may be new, and perhaps their limit."""
        for proposer, receiver, limit, place in read_edge_lines(text, self._agents):
            for name, side in ((proposer, "proposer"), (receiver, "receiver")):
                if name not in self._agents:
                    self.add_agent(side, name)
                if self._agents[name].side != side:
                    raise InputError(f"paste.not_a_{side}", place=place, name=name)
            self.add_edge(proposer, receiver)
            if limit is not None:
                self._limits[proposer, receiver] = limit

    def _agent(self, name: str) -> _Agent:
        if name not in self._agents:
            raise InputError("edit.no_agent", name=name)
        return self._agents[name]

    def _pair(self, one: str, other: str) -> tuple[str, str]:
        """The proposer first."""
        side = self._agent(one).side
        if side == self._agent(other).side:
            raise InputError("edit.same_side", name=one, other=other)
        return (one, other) if side == "proposer" else (other, one)

    def build(self) -> Market:
        in_file = {name: agent.name_in_file for name, agent in self._agents.items()}
        rankings: dict[str, dict[str, list[str]]] = {"proposer": {}, "receiver": {}}
        quotas: dict[str, dict[str, Amount]] = {"proposer": {}, "receiver": {}}
        for agent in self._agents.values():
            rankings[agent.side][agent.name_in_file] = [in_file[other] for other in agent.ranking]
            quotas[agent.side][agent.name_in_file] = agent.quota
        given = self._given
        built = market(
            rankings["proposer"],
            rankings["receiver"],
            proposer_quotas=quotas["proposer"],
            receiver_quotas=quotas["receiver"],
            limits={(in_file[p], in_file[r]): limit for (p, r), limit in self._limits.items()},
            pair_capacity=given.pair_capacity,
        )
        return replace(
            built, title=given.title, description=given.description, captions=given.captions
        )
