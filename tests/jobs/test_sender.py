from functools import partial
from threading import Event

from kombu.exceptions import OperationalError

from jobs import sender
from tests.live_server import wait_until


def test_wake_ups_wait_in_order_for_a_broker_that_hangs_and_then_refuses(monkeypatch):
    monkeypatch.setattr(sender, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(sender, "RETRY_SECONDS", 0)
    is_back, refusals, taken = Event(), [OperationalError("down")] * 2, []

    def send(number):
        is_back.wait(60)
        if refusals:
            raise refusals.pop()
        taken.append(1 / number)

    wake_ups = sender.Sender()
    for number in (1, 0, 2):  # the second fails for a reason of its own
        wake_ups.submit(partial(send, number))
    assert taken == []
    is_back.set()
    wait_until(lambda: len(taken) == 2)
    assert taken == [1, 0.5]
