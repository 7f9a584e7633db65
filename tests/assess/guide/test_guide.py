from django.urls import reverse


def test_the_guide_to_typing_is_open_to_all_and_has_no_inline_style(client, db):
    page = client.get(reverse("guide:page", args=["typing"])).text
    assert "<table>" in page
    assert "style=" not in page


def test_an_unknown_page_of_the_guide_is_not_found(client, db):
    assert client.get(reverse("guide:page", args=["views"])).status_code == 404
