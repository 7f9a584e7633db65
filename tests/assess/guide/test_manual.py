"""The manual as the site serves it."""

import re
from html import unescape
from pathlib import Path
from urllib.parse import urljoin

import pytest
from django.urls import get_resolver, reverse

from assess.guide.templatetags.manual import EXPLAINED_BY

DOCS = Path(__file__).parents[3] / "docs"


def test_every_page_is_in_the_contents_and_every_link_and_image_leads_somewhere(client, db):
    pages, pending, wanted = {}, ["/manual/"], set()
    while pending:
        address = pending.pop()
        if address not in pages:
            reply = client.get(address)
            assert reply.status_code == 200, address
            pages[address] = b"".join(reply.streaming_content) and "" if reply.streaming else reply.text
            assert not re.search(r"<[^>]* style=", pages[address]), address
            for link in re.findall(r'<(?:a|img) (?:href|src)="([^":]+)"', pages[address].partition("<main")[2]):
                target, _, anchor = urljoin(address, unescape(link)).partition("#")
                pending.append(target)
                wanted |= {(address, target, anchor)} if anchor else set()
    assert all(f'"/manual/{path.stem}/"' in pages["/manual/"] for path in DOCS.glob("*.md"))
    assert {f"/manual/images/{name}" for name in ("crib.png", "editor.png")} <= pages.keys()
    assert [each for each in sorted(wanted) if f'id="{each[2]}"' not in pages[each[1]]] == []


@pytest.mark.parametrize(
    ("query", "first"),
    [("How do I restore a backup?", "/manual/backups/"), ("optional parts", "/manual/question-files/#optional-parts")],
)
def test_a_search_puts_the_section_about_its_words_first(client, db, query, first):
    assert client.get("/manual/", {"q": query}).context["hits"][0].address.startswith(first)


def test_a_search_that_finds_nothing_says_so_and_stays_text(client, db):
    page = client.get("/manual/", {"q": "<script>(zebra"}).text
    assert "No section has all the words of “&lt;script&gt;(zebra”" in page


@pytest.mark.parametrize("address", ["/manual/nothing/", "/manual/images/..", "/manual/images/tutorial.md"])
def test_only_the_manuals_own_files_are_served(client, db, address):
    assert client.get(address).status_code == 404


def test_a_lecturers_page_links_to_the_page_that_explains_it(as_lecturer):
    assert '<a href="/manual/tutorial/">Manual</a>' in as_lecturer.get(reverse("authoring:bank")).text


@pytest.mark.parametrize("route", EXPLAINED_BY)
def test_each_route_that_has_a_page_exists_and_so_does_its_page(route):
    namespace, _, name = route.partition(":")
    routes = get_resolver().namespace_dict[namespace][1].reverse_dict
    assert not name or name in routes
    assert (DOCS / f"{EXPLAINED_BY[route]}.md").exists()
