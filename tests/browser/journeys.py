"""Steps that several journeys share."""

import re

from playwright.sync_api import expect

PHONE = {"width": 360, "height": 740}
TRACES = """async () => [
  ...Object.keys(localStorage), ...Object.keys(sessionStorage), ...(await caches.keys()),
  ...(await navigator.serviceWorker.getRegistrations()).map(({scope}) => scope),
  ...document.cookie.split("; ").filter((cookie) => cookie.startsWith("assess-exam")),
]"""


def box(page, part, question=0):
    return page.locator(f"[name='answer-{part}']").nth(question)


def expect_saved(page):
    expect(page.locator("#saved-state")).to_have_text("Saved")


def reload_offline(page):
    page.reload()
    expect(page.locator("#from-copy")).to_be_visible()


def expect_traces(page, parts):
    """That the site's scripts have left nothing in the browser, except for unsent answers to `parts`."""
    for _ in range(200):
        left = [re.sub(r"^assess:[\d-]+:", "", name) for name in page.evaluate(TRACES)]
        if left == parts:
            break
        page.wait_for_timeout(100)
    assert left == parts
