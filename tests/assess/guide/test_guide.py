import re

from django.urls import reverse

from assess.marking.line_breaking import with_raised_powers
from problems import bank


def test_the_guide_to_typing_is_open_to_all_and_has_no_inline_style(client, db):
    page = client.get(reverse("guide:page", args=["typing"])).text
    assert "<table>" in page
    assert "style=" not in page


def test_an_unknown_page_of_the_guide_is_not_found(client, db):
    assert client.get(reverse("guide:page", args=["views"])).status_code == 404


def test_the_guide_to_working_is_linked_and_its_sums_come_out_as_it_says(client):
    assert 'href="../working/"' in client.get("/guide/typing/").text
    page = client.get("/guide/working/").text.split("Having a line worked out")[1]
    rows = re.findall(r"<td><code>(.*)</code></td>\s*<td>(?:<code>(.*)</code>)?</td>", page)
    read = bank()["euler-column"].variant("paper").read_working([typed for typed, _ in rows])
    assert (
        [with_raised_powers(line.result or "") for line in read]
        == [result for _, result in rows]
        == ["", "2500 mm²", "40 MPa"]
    )
