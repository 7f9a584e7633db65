"""Uses a served site over HTTP, as its pages' scripts do."""

import re

import requests

from tests.services.servers import wait_for

JSON = {"Accept": "application/json"}


class Visitor:
    def __init__(self, address, username, password):
        self.address = address.rstrip("/")
        self.session = requests.Session()
        self.session.trust_env = False
        self.post(self.get("/").url, data={"username": username, "password": password})

    def get(self, path):
        return self._request("GET", path)

    def post(self, path, headers=None, **options):
        token = next(cookie.value for cookie in self.session.cookies if cookie.name.endswith("csrftoken"))
        return self._request("POST", path, headers={"X-CSRFToken": token} | (headers or {}), **options)

    def follow(self, page, words):
        return self.get(re.search(rf'href="([^"]+)">[^<]*{re.escape(words)}', page.text)[1])

    def check(self, script_url, **answers):
        data = {f"answer-{part}": text for part, text in answers.items()}
        return self.post(f"{script_url}check/", headers=JSON, data=data).json()

    def remarks(self, script_url):
        def marked():
            reply = self.get(f"{script_url}feedback/").json()
            return not reply["pending"] and " ".join(reply["fragments"].values())

        return wait_for(marked)

    def _request(self, method, path, **options):
        response = self.session.request(method, self.address + path.removeprefix(self.address), timeout=60, **options)
        response.raise_for_status()
        return response
