"""The simulated students. `benchmarks.load` runs this, naming a file of orders in LOAD_ORDERS."""

import json
import os
import re
import time
from collections.abc import Callable, Iterator
from itertools import count
from math import inf
from pathlib import Path
from random import Random
from statistics import mean
from typing import Any
from urllib.parse import urljoin

import gevent
from geventhttpclient.client import HTTPClientPool
from locust import FastHttpUser, events, task
from locust.exception import StopUser

from benchmarks.load import protocol

ORDERS = json.loads(Path(os.environ["LOAD_ORDERS"]).read_text())
PLAN = json.loads(Path(ORDERS["plan"]).read_text())
BOXES = json.loads(Path(ORDERS["boxes"]).read_text()) if Path(ORDERS["boxes"]).exists() else {}
STAMPS = PLAN.get("stamps", {})
PAD_SHARE = 1 / 3
LONGEST_WAIT = 30
REFERENCES = re.compile(
    r"""(?:href=|src=|data-worker=|from |import |url\()["']?((?:/|\.\.?/)[\w./-]+\.(?:css|js|svg|ttf|woff2))"""
)
# The page stores these for use with no connection.
KEPT_FILES = ["/static/attempts/no_paper.html", "/static/attempts/no_paper.js"]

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
    default_headers = ORDERS["headers"]
    # As the TLS proxy would, the students share their connections to the site.
    client_pool = HTTPClientPool(concurrency=256, network_timeout=30.0, connection_timeout=30.0)

    def ask(self, name: str, path: str, session: str = "", expected: int = 200, **body: Any) -> Any:
        headers = protocol.credentials(session) if session else {}
        headers |= protocol.JSON if body or name == "poll" else {}
        method = "POST" if body or expected == 302 else "GET"
        self.client.cookiejar.clear()
        options = {"name": in_stage(name), "headers": headers, "allow_redirects": False, "catch_response": True}
        with self.client.request(method, path, **options, **body) as response:
            if response.status_code == expected:
                return response
            response.failure(f"status {response.status_code}")
        raise Failed

    def fetch(self, name: str, path: str) -> bytes:
        """With no cookies, and past Locust's own client, which would take more of the two cores than nginx does."""
        began = time.perf_counter()
        with self.client_pool.get_client(self.host).get(path, ORDERS["headers"]) as response:
            content = response.read()
        if response.status_code != 200:
            self.fail(name, f"status {response.status_code}")
        self.note(name, (time.perf_counter() - began) * 1000)
        return content

    def start_exam(self, session: str) -> dict[str, Any]:
        self.ask("page: cover", PLAN["exam"], session)
        self.ask("page: start", f"{PLAN['exam']}start/", session, expected=302)
        paper = self.ask("page: paper", PLAN["exam"], session).text
        self.fetch_assets(paper)
        addresses = protocol.save_addresses(paper)
        if len(addresses) != PLAN["questions"]:
            self.fail("page: paper", "the paper is not whole")
        page = {name: protocol.attribute(name, paper) for name in ("glance", "seat", "stamp", "turn")}
        return page | {"session": session, "addresses": addresses}

    def glance_from_time_to_time(self, page: dict[str, Any], first: float) -> None:
        gevent.sleep(first)
        while True:
            if (reply := attempt(self.fetch, "glance", page["glance"])) and page["stamp"].encode() not in reply:
                page["stamp"] = json.loads(reply)[page["seat"]]
                attempt(self.ask, "news", f"{PLAN['exam']}news/", page["session"])
            gevent.sleep(chance.uniform(*protocol.BETWEEN_GLANCES))

    def leave_exam(self, page: dict[str, Any]) -> None:
        """Once its time is up, a page asks whether it has been given more, and reloads."""
        if self.ask("time left", page["addresses"][0], page["session"], json={"edits": []}).json()["seconds_left"]:
            self.fail("time left", "the exam has not ended")
        if "Time ran out" not in self.ask("page: closed", PLAN["exam"], page["session"]).text:
            self.fail("page: closed", "the exam is not closed")
        self.fetch("static file", "/static/attempts/closed.js")

    def fetch_assets(self, page: str) -> None:
        """Style sheets, scripts and the font, as a browser with nothing in its cache would."""
        wanted = list(dict.fromkeys(REFERENCES.findall(page) + KEPT_FILES))
        for path in wanted:
            content = self.fetch("static file", path)
            if path not in references:
                found = REFERENCES.findall(content.decode()) if path.endswith((".css", ".js")) else []
                references[path] = [urljoin(path, each) for each in found]
            wanted += [each for each in references[path] if each not in wanted]

    def save(self, session: str, address: str, answers: dict[str, str]) -> None:
        reply = self.ask("save", address, session, json=protocol.edits(answers, next(sequences))).json()
        if {box["part"]: box["text"] for box in reply["boxes"]} != answers:
            self.fail("save", "the answer was not kept")

    def save_in_exam(self, page: dict[str, Any]) -> None:
        """One of their own answers, or their whole working, with a space more or less than it had."""
        address = chance.choice(page["addresses"])
        boxes = BOXES[address]
        part = protocol.PAD
        if chance.random() > PAD_SHARE and len(boxes) > 1:
            part = chance.choice([name for name in boxes if name != protocol.PAD])
        boxes[part] = boxes[part][:-1] if boxes[part].endswith(" ") else f"{boxes[part]} "
        self.save(page["session"], address, {part: boxes[part]})

    def submit(self, practiser: dict[str, Any]) -> None:
        session, script, tries = practiser["session"], practiser["script"], practiser["tries"]
        tries.append(answers := tries.pop(0))
        typed = practiser.setdefault("typed", {})
        self.save(session, f"{script}save/", {part: text for part, text in answers.items() if typed.get(part) != text})
        typed |= answers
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
        events.request.fire(request_type="", name=in_stage(name), response_time=ms, response_length=0, exception=error)

    def fail(self, name: str, why: str) -> None:
        self.note(f"{name}, wrong", 0, Failed(why))
        raise Failed


def in_stage(name: str) -> str:
    return f"{protocol.AFTER_THE_BELL}{name}" if time.time() >= ORDERS.get("bell", inf) else name


def turns(interval: float, end: float) -> Iterator[None]:
    """At random moments of a timetable that a slow reply does not put back."""
    due = marks["began"]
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


class InTheHall(Student):
    """Each of these users is one student: a candidate, or someone at work on a practice sheet."""

    abstract = True
    places = count()

    @task
    def take_part(self) -> None:
        place, candidates = next(self.places), ORDERS["candidates"]
        try:
            if place < candidates:
                self.sit(place)
            else:
                for _ in turns(ORDERS["practisers"] / ORDERS["submissions"], inf):
                    attempt(self.submit, PLAN["practisers"][place - candidates])
        except Exception as error:
            self.note("driver", 0, error)
        raise StopUser

    def sit(self, place: int) -> None:
        raise NotImplementedError


class Starting(InTheHall):
    def sit(self, place: int) -> None:
        gevent.sleep(marks["began"] + chance.uniform(0, ORDERS["arrival"] - 1) - time.time())
        if page := attempt(self.start_exam, PLAN["candidates"][place]):
            marks["all_started"] = time.time()
            PLAN.setdefault("sitting", []).append(page)
            self.glance_from_time_to_time(page, chance.uniform(*protocol.BETWEEN_GLANCES))


class Sitting(InTheHall):
    """Saves until the bell, and leaves the page open after it."""

    def sit(self, place: int) -> None:
        page, bell = PLAN["sitting"][place], ORDERS["bell"]
        # The bell has been brought forward, which a real exam's pages would not have to hear of.
        page["stamp"] = STAMPS[page["seat"]]
        glancing = gevent.spawn(self.glance_from_time_to_time, page, chance.uniform(0, mean(protocol.BETWEEN_GLANCES)))
        for _ in turns(ORDERS["candidates"] / ORDERS["saves"], bell):
            attempt(self.save_in_exam, page)
        gevent.sleep(bell + int(page["turn"]) / 1000 - time.time())
        attempt(self.leave_exam, page)
        glancing.get()


class BareView(Student):
    """A view that does nothing, asked for without a pause: what this machine can do today."""

    @task
    def go(self) -> None:
        attempt(self.ask, "bare view", "/health/live/")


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
        "began": marks["began"],
        "seconds": environment.stats.total.last_request_timestamp - marks["began"],
        "all_started": marks["all_started"] - marks["began"],
    }
    Path(ORDERS["figures"]).write_text(json.dumps(figures))
    Path(ORDERS["plan"]).write_text(json.dumps(PLAN))
