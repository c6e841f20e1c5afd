"""Lists what a driver does from signing on to signing off."""

from collections.abc import Iterator

from duties.engine.problem import DutyProblem, Leg
from duties.engine.result import Event, EventKind
from duties.engine.verify.pauses import Pause
from duties.engine.verify.replay import Replay


class EventLister:
    """Lists the events of the duties of one problem."""

    def __init__(self, problem: DutyProblem) -> None:
        self._pieces, self._ids = problem.pieces, [place.id for place in problem.places]
        self._earlier_in_block: list[int | None] = []
        latest: dict[str, int] = {}
        for index, piece in enumerate(problem.pieces):
            self._earlier_in_block.append(latest.get(piece.block))
            latest[piece.block] = index

    def events(self, duty: Replay) -> Iterator[Event]:
        """Yields events that leave no gap in time or place. Signing on and off are there even if they take no time."""
        home, end, last = (self._ids[p] for p in (duty.first.origin, duty.sign_off_place, duty.last.destination))
        yield Event(EventKind.SIGN_ON, home, home, duty.sign_on, duty.first.start)
        yield self._of_leg(duty.first, duty.pieces[0])
        for pause in duty.pauses:
            yield from self._of_pause(pause, duty.unpaid.get(pause, 0))
            if not pause.after.is_handover:
                yield self._of_leg(pause.after, pause.piece_after)
        back = duty.last.end + duty.travel_back
        if last != end:
            yield Event(EventKind.TRAVEL, last, end, duty.last.end, back)
        yield Event(EventKind.SIGN_OFF, end, end, back, duty.sign_off)

    def _of_leg(self, leg: Leg, piece: int) -> Event:
        origin, destination, block = self._ids[leg.origin], self._ids[leg.destination], self._pieces[piece].block
        return Event(EventKind(leg.kind.value), origin, destination, leg.start, leg.end, block, leg.trip_id, leg.route)

    def _of_pause(self, pause: Pause, unpaid: int) -> Iterator[Event]:
        here, there = self._ids[pause.before.destination], self._ids[pause.after.origin]
        if pause.free:
            block = self._pieces[pause.piece_after].block if self._is_with_bus(pause) else ""
            yield Event(pause.kind, here, here, pause.start, pause.free_until, block, unpaid=unpaid)
        if here != there:
            yield Event(EventKind.TRAVEL, here, there, pause.free_until, pause.after.start)

    def _is_with_bus(self, pause: Pause) -> bool:
        keeps_bus = pause.piece_before in (pause.piece_after, self._earlier_in_block[pause.piece_after])
        return keeps_bus and pause.kind is not EventKind.SPLIT
