import socket
import threading
from queue import SimpleQueue

import pytest
from django.db import transaction

from assess.core import background
from assess.core.background import enqueue
from assess.core.celery import app
from tests.services.servers import free_port

pytestmark = pytest.mark.usefixtures("committed_db")
done = SimpleQueue()
unblocked = threading.Event()


@app.task(name="assess.attempts.tasks.noted_by_a_test")
def note(number):
    done.put(1 / number)


@app.task
def dawdle():
    unblocked.wait(30)
    done.put("slow")


def test_work_from_a_transaction_that_rolls_back_is_never_enqueued():
    with transaction.atomic():
        enqueue(note, 1)
        transaction.set_rollback(True)
    enqueue(note, 2)
    assert done.get_nowait() == 0.5


def test_embedded_marking_is_held_up_neither_by_slow_work_nor_by_a_failure(settings):
    settings.TASK_RUNNER = "threads"
    enqueue(dawdle)
    enqueue(note, 0)
    enqueue(note, 4)
    assert done.get(timeout=20) == 0.25
    unblocked.set()
    assert done.get(timeout=20) == "slow"


@pytest.mark.parametrize("listening", [False, True], ids=["down", "silent"])
def test_a_broker_that_fails_is_logged_once_and_then_left_to_rest(settings, monkeypatch, caplog, listening):
    monkeypatch.setattr(background, "_publisher", background.Publisher())
    with socket.create_server(("127.0.0.1", 0)) as silent:
        port = silent.getsockname()[1] if listening else free_port()
        settings.TASK_RUNNER, settings.CELERY_BROKER_URL = "celery", f"redis://127.0.0.1:{port}/0"
        enqueue(note, 1)
        enqueue(note, 2)
    assert caplog.text.count("Could not enqueue") == 1
