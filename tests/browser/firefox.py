"""The system's own Firefox, driven over Marionette. Playwright can drive only its own build."""

import json
import socket
import subprocess
from contextlib import contextmanager
from time import monotonic, sleep

from marionette_driver.errors import MarionetteException
from marionette_driver.marionette import Marionette

PATIENCE = 60
PREFERENCES = {
    "marionette.port": 0,
    # All but this machine's own addresses go to a proxy that refuses, and no name is looked up.
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.dns.forceResolve": "127.0.0.1",
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    # Fewer processes, for a quicker start.
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.newtab.preload": False,
}


class Firefox:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return until(lambda: self.driver.find_element("css selector", selector), selector)

    def click(self, selector):
        element = self.find(selector)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", [element])
        element.click()
        return element

    def expect(self, selector, words):
        """Waits until they are visible there."""
        until(lambda: words in self.driver.find_element("css selector", selector).text, f"“{words}” in {selector}")

    def value(self, selector):
        return self.find(selector).get_property("value")

    def run(self, function):
        return self.driver.execute_async_script(f"Promise.resolve(({function})()).then(arguments[0])", sandbox=None)

    def set_offline(self, offline):
        """By sending the site's address to the refusing proxy too, so that requests really fail."""
        self.driver.set_pref("network.proxy.allow_hijacking_localhost", offline)

    def drag(self, selector, points):
        """Through points given as fractions of the element's width and height."""
        element = self.find(selector)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", [element])
        size, mouse = element.rect, self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        for place, (across, down) in enumerate(points):
            mouse.pointer_move(round((across - 0.5) * size["width"]), round((down - 0.5) * size["height"]), 0, element)
            if place == 0:
                mouse.pointer_down()
        mouse.pointer_up().perform()


def until(look, what):
    deadline = monotonic() + PATIENCE
    while monotonic() < deadline:
        try:
            if found := look():
                return found
        except MarionetteException:
            pass  # The page is still being loaded.
        sleep(0.2)
    raise AssertionError(f"Firefox never showed {what}")


@contextmanager
def running_firefox(program, profile):
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        ports = {f"network.proxy.{scheme}_port": refusing.getsockname()[1] for scheme in ("http", "ssl")}
        lines = (f"user_pref({json.dumps(key)}, {json.dumps(value)});" for key, value in (PREFERENCES | ports).items())
        (profile / "user.js").write_text("\n".join(lines))
        # Changing a preference needs the last of these.
        options = ["--headless", "--no-remote", "--marionette", "--remote-allow-system-access"]
        with subprocess.Popen([program, *options, "--profile", profile]) as process:
            try:
                announced = profile / "MarionetteActivePort"
                port = int(until(lambda: announced.exists() and announced.read_text(), "its port"))
                driver = Marionette("127.0.0.1", port)
                driver.start_session({"unhandledPromptBehavior": "ignore"})
                yield Firefox(driver)
                driver.delete_session()
            finally:
                process.terminate()
