"""The simulated students. `benchmarks.load` runs this, naming a file of orders in LOAD_ORDERS."""

import json
import os
import re
import time
from collections import deque
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from random import Random
from typing import Any
from urllib.parse import urljoin

import gevent
from locust import FastHttpUser, events, task
from locust.exception import StopUser

from benchmarks.load import protocol

ORDERS = json.loads(Path(os.environ["LOAD_ORDERS"]).read_text())
PLAN = json.loads(Path(ORDERS["plan"]).read_text())
# In five operations: three saves in the exam, and one save and one submission in practice.
EXAM_SHARE, PRACTICE_SHARE = 3 / 5, 1 / 5
LONGEST_WAIT = 30
REFERENCES = re.compile(r"""(?:href=|src=|from |url\()["']?((?:/static/|\.\.?/)[\w./-]+\.(?:css|js|svg|ttf|woff2))""")

chance = Random(0)
# Rises from run to run, as one tab's count of its edits would.
sequences = count(int(time.time() * 1000) % 10**9)
references: dict[str, list[str]] = {}
marks: dict[str, float] = {}


class Failed(Exception):
    """Locust has counted it already."""


class Student(FastHttpUser):
    abstract = True
    network_timeout = connection_timeout = 30.0
    # As from a proxy that opens a connection for each request.
    default_headers = ORDERS["headers"] | {"Connection": "close"}

    def ask(self, name: str, path: str, session: str = "", expected: int = 200, **body: Any) -> Any:
        headers = protocol.credentials(session) | (protocol.JSON if body or name == "poll" else {})
        method = "POST" if body or expected == 302 else "GET"
        self.client.cookiejar.clear()
        options = {"name": name, "headers": headers, "allow_redirects": False, "catch_response": True}
        with self.client.request(method, path, **options, **body) as response:
            if response.status_code == expected:
                return response
            response.failure(f"status {response.status_code}")
        raise Failed

    def start_exam(self, session: str) -> list[str]:
        self.ask("page: cover", PLAN["exam"], session)
        self.ask("page: start", f"{PLAN['exam']}start/", session, expected=302)
        paper = self.ask("page: paper", PLAN["exam"], session).text
        self.fetch_assets(paper)
        addresses = protocol.save_addresses(paper)
        if len(addresses) != len(PLAN["exam_answers"]):
            self.fail("page: paper", "the paper is not whole")
        return addresses

    def fetch_assets(self, page: str) -> None:
        """Style sheets, scripts and the font, as a browser with nothing in its cache would."""
        wanted = list(dict.fromkeys(REFERENCES.findall(page)))
        for path in wanted:
            response = self.ask("static file", path)
            if path not in references:
                found = REFERENCES.findall(response.text) if path.endswith((".css", ".js")) else []
                references[path] = [urljoin(path, each) for each in found]
            wanted += [each for each in references[path] if each not in wanted]

    def save(self, session: str, address: str, answers: dict[str, str]) -> None:
        reply = self.ask("save", address, session, json=protocol.edits(answers, next(sequences))).json()
        if {box["part"]: box["text"] for box in reply["boxes"]} != answers:
            self.fail("save", "the answer was not kept")

    def save_in_exam(self, session: str, addresses: list[str]) -> None:
        question = chance.randrange(len(addresses))
        part, text = chance.choice(list(chance.choice(PLAN["exam_answers"][question]).items()))
        self.save(session, addresses[question], {part: text})

    def submit(self, practiser: dict[str, Any]) -> None:
        session, script, tries = practiser["session"], practiser["script"], practiser["tries"]
        tries.append(answers := tries.pop(0))
        self.save(
            session, f"{script}save/", {part: text for part, text in answers.items() if tries[-2].get(part) != text}
        )
        began, wait = time.perf_counter(), protocol.FIRST_POLL
        reply = self.ask("submit", f"{script}check/", session, data=protocol.form(answers)).json()
        while reply["pending"] and time.perf_counter() - began < LONGEST_WAIT:
            gevent.sleep(wait)
            wait = min(wait * 1.5, protocol.SLOWEST_POLL)
            reply = self.ask("poll", f"{script}feedback/", session).json()
        if reply["pending"] or not reply["fragments"]:
            self.fail("feedback", "no feedback came")
        self.note("feedback", (time.perf_counter() - began) * 1000)

    def note(self, name: str, ms: float, error: Exception | None = None) -> None:
        events.request.fire(request_type="", name=name, response_time=ms, response_length=0, exception=error)

    def fail(self, name: str, why: str) -> None:
        self.note(f"{name}, wrong", 0, Failed(why))
        raise Failed


def turns(interval: float) -> Iterator[None]:
    """At random moments of a timetable that a slow reply does not put back."""
    begin = marks["began"] + ORDERS["arrival"]
    end, due = begin + ORDERS["steady"], begin
    while due < end:
        moment = due + chance.uniform(0, interval)
        if moment < end:
            gevent.sleep(moment - time.time())
            yield
        due += interval


def attempt(action: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return action(*arguments)
    except Failed:
        return None


class ExamDay(Student):
    """Each of these users is one student: a candidate, or someone at work on a practice sheet."""

    places = count()
    finished = count(1)

    @task
    def take_part(self) -> None:
        place, candidates, practisers = next(self.places), ORDERS["candidates"], ORDERS["practisers"]
        try:
            if place < candidates:
                self.sit(PLAN["candidates"][place], candidates / (ORDERS["rate"] * EXAM_SHARE))
            else:
                for _ in turns(practisers / (ORDERS["rate"] * PRACTICE_SHARE)):
                    attempt(self.submit, PLAN["practisers"][place - candidates])
        except Exception as error:
            self.note("driver", 0, error)
        if next(self.finished) == candidates + practisers:
            gevent.spawn(self.environment.runner.quit)
        raise StopUser

    def sit(self, session: str, interval: float) -> None:
        gevent.sleep(marks["began"] + chance.uniform(0, ORDERS["arrival"] - 1) - time.time())
        if addresses := attempt(self.start_exam, session):
            marks["all_started"] = time.time()
            PLAN.setdefault("sitting", []).append((session, addresses))
            for _ in turns(interval):
                attempt(self.save_in_exam, session, addresses)


class FlatOut(Student):
    """Never pauses. It borrows a student for each operation, so that no account meets its rate limit."""

    abstract = True
    idle = deque(PLAN["practisers"])
    sitting = deque(PLAN.get("sitting", ()))

    def save_for_somebody(self) -> None:
        candidate = self.sitting.popleft()
        attempt(self.save_in_exam, *candidate)
        self.sitting.append(candidate)

    def submit_for_somebody(self) -> None:
        practiser = self.idle.popleft()
        attempt(self.submit, practiser)
        self.idle.append(practiser)


class Saves(FlatOut):
    @task
    def go(self) -> None:
        self.save_for_somebody()


class Mixture(FlatOut):
    @task
    def go(self) -> None:
        for _ in range(round(EXAM_SHARE / PRACTICE_SHARE)):
            self.save_for_somebody()
        self.submit_for_somebody()


class Submissions(FlatOut):
    @task
    def go(self) -> None:
        self.submit_for_somebody()


@events.test_start.add_listener
def note_the_start(**kwargs: Any) -> None:
    marks["began"] = marks["all_started"] = time.time()


@events.quitting.add_listener
def write_figures(environment: Any, **kwargs: Any) -> None:
    timings = {
        name: [
            each.num_requests,
            each.num_failures,
            each.median_response_time,
            each.get_response_time_percentile(0.95),
            each.max_response_time,
        ]
        for (name, _), each in environment.stats.entries.items()
    }
    figures = {
        "timings": timings,
        "errors": [f"{each.occurrences} × {each.name}: {each.error!r}" for each in environment.stats.errors.values()]
        + [f"{each['count']} × {each['msg']}" for each in environment.runner.exceptions.values()],
        "seconds": environment.stats.total.last_request_timestamp - marks["began"],
        "all_started": marks["all_started"] - marks["began"],
    }
    Path(ORDERS["figures"]).write_text(json.dumps(figures))
    Path(ORDERS["plan"]).write_text(json.dumps(PLAN))
