"""From sheets to a network or a market: guess, follow the guess, and refuse a poor one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from stableflow.formats.graphs.options import Options
from stableflow.formats.tables.advice import cures_of, doubts_of
from stableflow.formats.tables.describing import understood
from stableflow.formats.tables.guessing.causes import known_cause
from stableflow.formats.tables.guessing.rating import NEARLY_ALL, holds_data
from stableflow.formats.tables.guessing.search import Guess, best_guess, best_of
from stableflow.formats.tables.guessing.spans import table_of
from stableflow.formats.tables.hints import GRID_SHAPES, MARKET_SHAPES, Hints
from stableflow.formats.tables.readers.following import follow
from stableflow.formats.tables.reading import Reading
from stableflow.formats.tables.sheets.sheet import Sheet
from stableflow.formats.tables.sheets.sources import as_stated
from stableflow.formats.text.faults import joined
from stableflow.formats.text.fields import listing
from stableflow.messages import InputError, Message, excerpt
from stableflow.model.market import Market, Problem

# Below this, nothing was understood: the tables are no network or market with faults in it.
_UNDERSTOOD = 0.4
# Below this share of choices that name somebody once, a guess is too poor to open unconfirmed.
_SOUND = 0.75
_MOST_ADVICE = 3


class Opened(NamedTuple):
    """A reading with its problem, or with none and a refusal. `others` name other readings."""

    reading: Reading
    problem: Problem | None = None
    others: Sequence[Message] = ()


@dataclass(frozen=True)
class Input:
    """The sheets, with all that the user has said of them."""

    sheets: Sequence[Sheet]
    hints: Hints
    options: Options
    lottery: int | None

    def open(self) -> Opened:
        guess = best_guess(self.sheets, self.hints)
        unknown = Reading((table_of(self.sheets[0]),))
        if self._may_have_a_cause(guess) and (cause := known_cause(self.sheets)):
            return Opened(replace(guess.reading if guess else unknown, refusal=cause))
        if not guess or not self._is_understood(guess):
            return self._refused(unknown, self._first_misfit())
        reading = guess.reading
        if reading.is_one_side and not reading.tables[1].rows and not reading.refusal:
            return self._refused(reading, self._first_misfit())
        if reading.is_one_side and not self.hints.quota and not reading.refusal:
            names, others = (listing(dict.fromkeys(table.agents), 3) for table in reading.tables)
            return self._refused(reading, Message("market.one_side", names=names, others=others))
        try:
            problem = self._followed(reading)
        except InputError as error:
            is_doubtful = reading.unread or (reading.is_guess and not reading.refusal)
            if is_doubtful and guess.rating.sound < NEARLY_ALL:
                return self._poor(reading, error.message)
            return Opened(replace(reading, refusal=error.message))
        if not reading.is_guess:
            return Opened(reading, problem)
        is_confirmed = self.hints.shape or self.hints.columns or self.hints.roles
        if not is_confirmed and (fault := _nonsense(guess, problem)):
            return self._poor(reading, fault, Message("other.confirm", shape=reading.shape))
        return Opened(reading, problem, list(self._doubts(guess)))

    def _may_have_a_cause(self, guess: Guess | None) -> bool:
        if self.hints.shape or not guess:
            return not self.hints.shape
        reading, least = guess.reading, 1 if guess.reading.is_market else _SOUND
        return bool(reading.unread) or reading.is_one_side or guess.rating.sound < least

    def _is_understood(self, guess: Guess) -> bool:
        """Whatever the user or the headers have told is followed, so that its faults are named."""
        is_told = self.hints.shape or self.hints.allows_only("edges") or not guess.reading.is_guess
        are_several = self.sheets[0].file != self.sheets[-1].file
        return guess.rating.sound >= _UNDERSTOOD or bool(is_told) or are_several

    def _first_misfit(self) -> Message:
        if not self.hints.allows(*MARKET_SHAPES):
            return Message("table.no_network")
        sheet = self.sheets[0]
        row = next((row for row in sheet.rows if len(row.cells) > 1), sheet.rows[0])
        return Message("table.unknown", place=sheet.place(row), cells=listing(row.cells))

    def _followed(self, reading: Reading) -> Problem:
        """Refuses to leave a file unread, or rows of data in a sheet that is read."""
        read = [table.sheet for table in reading.tables]
        for table in reading.unread:
            if table.sheet.file not in {sheet.file for sheet in read}:
                raise InputError("market.file_unused", file=excerpt(table.sheet.file, 100))
            if table.sheet.label in {sheet.label for sheet in read} and holds_data(table, reading):
                raise InputError("table.unread", place=table.place)
        return follow(reading, self.options, self.lottery)

    def _poor(self, reading: Reading, fault: Message, *last: Message) -> Opened:
        poor = Message("reading.poor", understood=understood(reading), fault=fault)
        return self._refused(reading, poor, *last)

    def _refused(self, reading: Reading, fault: Message, *last: Message) -> Opened:
        lines = [fault, *islice(self._cures(reading), _MOST_ADVICE), *last]
        return Opened(replace(reading, refusal=joined("join.lines", lines)))

    def _cures(self, reading: Reading) -> Iterator[Message]:
        """One quota for all, if it is enough, needs no other advice beside it."""
        for message, hints in cures_of(reading, self.hints):
            if self._gives_sound(hints, NEARLY_ALL):
                yield message
                if message.key == "other.capacity":
                    return

    def _doubts(self, guess: Guess) -> Iterator[Message]:
        """A market's tables stay as they are parted, which saves a search of a large file."""
        offer = guess.offer if guess.reading.is_market else None
        for message, hints in doubts_of(guess.reading, self.hints):
            # Whatever opens as ranks opens as scores, so only its rating is asked for.
            is_other_grid = guess.reading.shape in GRID_SHAPES and hints.shape in GRID_SHAPES
            if self._gives_sound(hints, guess.rating.sound, offer, must_open=not is_other_grid):
                yield message

    def _gives_sound(
        self, hints: Hints, least: float, offer: Reading | None = None, *, must_open: bool = True
    ) -> bool:
        """Whether other hints give a reading that is at least so sound."""
        try:
            stated = (as_stated(sheet, {sheet.label}, hints) for sheet in self.sheets)
            sheets = [sheet for sheet in stated if sheet.rows]
            guess = best_of(offer, hints) if offer else best_guess(sheets, hints)
            if not guess or guess.rating.sound < least:
                return False
            if guess.reading.is_one_side and not hints.quota:
                return False
            return not must_open or not _nonsense(guess, self._followed(guess.reading))
        except InputError:
            return False


def _nonsense(guess: Guess, problem: Problem) -> Message | None:
    if isinstance(problem, Market) and not problem.pair_edges:
        return Message("market.no_pair", place=guess.reading.sides[0].place)
    repeats = (note for note in problem.notes if note.key == "market.repeats")
    return next(repeats, None) if guess.rating.named < _SOUND else None
