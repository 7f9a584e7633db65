"""Students who never type the same answer twice, retry as their pages do, and remember what they were told."""

import threading
import time
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Any

import requests

from benchmarks.load import protocol
from tests.services.deployment import PROXIED, Deployment

RETRY, TIMEOUT, LONGEST_OUTAGE = 1.0, 15, 120
# A script's id, and the text in its box.
Answer = tuple[int, str]


@dataclass(frozen=True)
class Request:
    acknowledged: bool
    seconds: float


class Crowd:
    def __init__(self, site: Deployment, plan: Mapping[str, Any], part: str, rate: float) -> None:
        self.saved: list[Answer] = []
        self.submitted: list[Answer] = []
        self.requests: list[Request] = []
        self._site, self._plan, self._part = site, plan, part
        self._students = len(plan["candidates"]) + len(plan["practisers"])
        self._interval = self._students / rate
        self._leaving = threading.Event()

    @contextmanager
    def at_work(self) -> Iterator[None]:
        """On the way out, each finishes what they were sending, and the candidates hand in."""
        with ThreadPoolExecutor(self._students) as pool:
            work = [pool.submit(self._sit, session) for session in self._plan["candidates"]]
            work += [pool.submit(self._practise, each["session"], each["script"]) for each in self._plan["practisers"]]
            try:
                yield
            finally:
                self._leaving.set()
            for student in work:
                student.result()

    def _sit(self, session: str) -> None:
        exam = self._plan["exam"]
        self._insist("POST", f"{exam}start/", session)
        (address,) = protocol.save_addresses(self._insist("GET", exam, session).text)
        for sequence, text in self._typing(session):
            self._insist("POST", address, session, json=protocol.edits({self._part: text}, sequence))
            self.saved.append(answer := (_script_id(address), text))
        self._insist("POST", f"{exam}hand-in/", session)
        self.submitted.append(answer)

    def _practise(self, session: str, script: str) -> None:
        for _, text in self._typing(session):
            self._insist("POST", f"{script}check/", session, data=protocol.form({self._part: text}))
            self.submitted.append((_script_id(script), text))

    def _typing(self, session: str) -> Iterator[tuple[int, str]]:
        self._leaving.wait(self._interval * (int(session, 36) % 100) / 100)
        for sequence in count(1):
            due = time.monotonic() + self._interval
            yield sequence, f"{sequence / 100:.2f} deg"
            if self._leaving.wait(max(0, due - time.monotonic())):
                return

    def _insist(self, method: str, path: str, session: str, **body: Any) -> requests.Response:
        deadline = time.monotonic() + LONGEST_OUTAGE
        while time.monotonic() < deadline:
            began = time.monotonic()
            response = self._send(method, path, session, **body)
            self.requests.append(Request(response is not None, time.monotonic() - began))
            if response is not None:
                return response
            time.sleep(RETRY)
        raise TimeoutError(f"{path} was not acknowledged in {LONGEST_OUTAGE} s")

    def _send(self, method: str, path: str, session: str, **body: Any) -> requests.Response | None:
        headers = PROXIED | protocol.credentials(session) | protocol.JSON
        with requests.Session() as client:
            client.trust_env = False
            try:
                response = client.request(
                    method, self._site.address + path, headers=headers, allow_redirects=False, timeout=TIMEOUT, **body
                )
            except requests.RequestException:
                return None
        if response.status_code >= 500:
            return None
        if response.status_code >= 400 or "sign-in" in response.headers.get("Location", ""):
            raise RuntimeError(f"{path} was refused with status {response.status_code}")
        return response


def _script_id(path: str) -> int:
    return int(path.split("/")[2])
