"""Students who never type the same answer twice, retry as their pages do, and remember what they were told."""

import re
import threading
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from itertools import count
from typing import Any

import requests
from PIL import Image, ImageDraw

from benchmarks.load import protocol
from tests.services.deployment import PROXIED, Deployment

RETRY, TIMEOUT, LONGEST_OUTAGE = 1.0, 15, 120
SAVES_PER_UPLOAD = 5
PAGE_KEYS = re.compile(r'data-remove="(\w+)"')
# A script's id, and the text in its box.
Answer = tuple[int, str]


@dataclass(frozen=True)
class Request:
    acknowledged: bool
    seconds: float


class Crowd:
    def __init__(self, site: Deployment, plan: Mapping[str, Any], part: str, written_part: str, rate: float) -> None:
        self.saved: list[Answer] = []
        self.submitted: list[Answer] = []
        self.late: list[Answer] = []
        # The keys of each script's pages, after each upload.
        self.pages: dict[int, list[list[str]]] = defaultdict(list)
        self.requests: list[Request] = []
        self._site, self._plan, self._part, self._written_part = site, plan, part, written_part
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
            edits = protocol.edits({self._part: text, protocol.PAD: working_for(text)}, sequence)
            if self._insist("POST", address, session, json=edits).json()["boxes"][0]["status"] == "late":
                self.late.append((_script_id(address), text))
                break
            self.saved.append(answer := (_script_id(address), text))
            if sequence % SAVES_PER_UPLOAD == 1:
                self._upload(address.replace("/save/", "/pages/"), session, text)
        self._insist("POST", f"{exam}hand-in/", session)
        self.submitted.append(answer)

    def _upload(self, address: str, session: str, text: str) -> None:
        """A new page. The oldest is removed, so that the part is never full."""
        form, listed = {"part": self._written_part}, self.pages[_script_id(address)]
        reply = self._insist(
            "POST", address, session, data=form, files={"file": ("page.jpg", _photograph(text))}
        ).json()
        if not reply["late"]:
            listed.append(keys := PAGE_KEYS.findall(reply["html"]))
            if len(keys) > 2:
                reply = self._insist("POST", address, session, data=form | {"remove": keys[0]}).json()
                listed[-1] = PAGE_KEYS.findall(reply["html"]) if "html" in reply else keys

    def _practise(self, session: str, script: str) -> None:
        for _, text in self._typing(session):
            form = protocol.form({self._part: text}) | {"working": working_for(text)}
            self._insist("POST", f"{script}check/", session, data=form)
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
        # Removing a page is refused after the bell.
        refused = response.status_code >= 400 and not (response.status_code == 409 and "remove" in body.get("data", ()))
        if refused or "sign-in" in response.headers.get("Location", ""):
            raise RuntimeError(f"{path} was refused with status {response.status_code}")
        return response


def working_for(text: str) -> str:
    return f"tan(2 angle) = -2 Ixy/(Ixx - Iyy)\nangle = {text}"


def _photograph(text: str) -> bytes:
    page, file = Image.new("RGB", (1200, 1600), "white"), BytesIO()
    ImageDraw.Draw(page).text((100, 100), text, fill="black", font_size=80)
    page.save(file, "JPEG")
    return file.getvalue()


def _script_id(path: str) -> int:
    return int(path.split("/")[2])
