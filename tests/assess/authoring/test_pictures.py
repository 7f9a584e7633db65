"""A picture goes wherever its question goes, and nowhere else."""

import base64
import json
import re
from datetime import timedelta
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from assess.authoring.drafts import new_draft
from assess.authoring.models import Draft
from assess.authoring.publications import problems_in
from assess.authoring.tasks import forget_unused_pictures
from assess.cli.main import main
from assess.courses.models import Role
from assess.questions.models import StoredPicture
from assess.questions.pictures import store_picture
from assess.questions.publishing import publish
from assess.questions.variants import paper_of, variant_of
from problems import load_question
from problems.checking.checks import check_source
from problems.rendering.solution import work_solution
from tests.factories import enrol, make_course, make_exam, make_question

SOURCE = """\
id: crane
title: A crane
tags: [Statics, Year  1]
parameters:
  W: {one_of: [12 kN, 15 kN]}
pictures:
  - file: crane.png  # drawn by hand
    alt: A jib.
    labels: [{text: '{W}', at: [25, 50]}]
working:
  R: {is: 2 W, pictures: [{file: crane.png, alt: Its reaction., labels: [{text: '{R}', at: [0, 0]}]}]}
parts:
  R: {ask: Find the reaction., unit: kN}
"""


def png(colour="red"):
    Image.new("RGB", (60, 30), colour).save(file := BytesIO(), "PNG")
    return file.getvalue()


def colours_in(page):
    found = re.findall(r"data:image/png;base64,([\w+/=]+)", page if isinstance(page, str) else page.content.decode())
    return [Image.open(BytesIO(base64.b64decode(each))).getpixel((0, 0)) for each in found]


def with_picture(colour="red"):
    return SOURCE.replace("crane.png", store_picture(png(colour), "crane.png"))


def imported(client, **files):
    uploads = [SimpleUploadedFile(name.replace("_", "."), content) for name, content in files.items()]
    return client.post(reverse("authoring:import"), {"files": uploads}).context["results"]


@pytest.fixture
def crane(lecturer):
    return make_question("crane", with_picture(), owner=lecturer.user, open_for_practice=False)


def test_each_variants_label_stands_where_it_was_put_and_a_page_carries_the_picture_once(crane):
    page = {}
    for label in ("1", "2"):
        variant = variant_of(crane.current, label)
        page[variant.values["W"]] = paper = paper_of(variant, crane.current)
        assert "base64" not in json.dumps(paper)
        svg = ElementTree.fromstring(render_to_string("attempts/statement.html", {"paper": paper})).find(".//{*}svg")
        (_, _, width, height), (_, label) = map(float, svg.get("viewBox").split()), svg
        assert (width / height, label.get("transform")) == (2, f"translate({width / 4} {height / 2})")
        assert "".join(label.itertext()).split() == variant.values["W"].split()
    assert len(page) == 2
    twice = render_to_string("questions/paper.html", {"paper": paper | {"figures": paper["figures"] * 2}})
    assert colours_in(twice) == [(255, 0, 0)]
    assert f'<use href="#{re.search("<image id=.([^ ]+). ", twice)[1]}"' in twice


def test_an_old_version_and_its_copy_keep_their_own_picture_through_a_clearing_out(crane, client):
    publish(crane, with_picture("blue"))
    store_picture(png("green"), "never-used.png")
    StoredPicture.objects.update(uploaded_at=timezone.now() - timedelta(days=40))
    store_picture(png("black"), "just-uploaded.png")
    forget_unused_pictures()
    assert StoredPicture.objects.count() == 3
    assert colours_in(client.get("/questions/crane/")) == [(0, 0, 255)]
    client.post(reverse("authoring:copy", args=["crane", 1]))
    copy = Draft.objects.get()
    assert colours_in(client.post(reverse("authoring:forms", args=[copy.pk]), {"source": copy.source})) == [(255, 0, 0)]


def test_an_exported_archive_brings_its_picture_to_a_site_that_lacks_it(crane, client):
    archive = client.get(reverse("authoring:export")).content
    before = list(StoredPicture.objects.values_list("digest", "content"))
    assert ZipFile(BytesIO(archive)).namelist() == ["crane.yaml", f"crane-{before[0][0]}.png"]
    download = client.get(reverse("authoring:download", args=["crane", 1])).content
    assert ZipFile(BytesIO(download)).namelist() == ZipFile(BytesIO(archive)).namelist()
    StoredPicture.objects.all().delete()
    (result,) = imported(client, bank_zip=archive)
    assert (result.fault, result.draft) == ("", None)
    assert list(StoredPicture.objects.values_list("digest", "content")) == before


def test_a_file_is_imported_with_the_picture_beside_it_and_cannot_be_published_without(lecturer, client):
    (result,) = imported(client, crane_yaml=SOURCE.encode(), crane_png=b"GIF89a")
    assert result.draft.source == SOURCE
    assert "crane.png: The file is a GIF picture" in result.warnings[0]
    assert [problem.line for problem in problems_in(SOURCE, None) if "does not have it" in problem.message] == [7, 11]
    (result,) = imported(client, crane_yaml=SOURCE.encode(), crane_png=png())
    assert result.draft.source == with_picture()


def test_an_exams_picture_is_withheld_wherever_its_statement_is(crane, lecturer, client):
    make_exam(lecturer.course, crane)
    outsider = enrol(make_course(), Role.LECTURER)
    previews = {"/questions/crane/preview/": 200, f"/courses/{lecturer.course_id}/questions/crane/preview/": 200}
    assert [colours_in(client.get(address).json()["html"]) for address in previews] == [[(255, 0, 0)]] * 2
    for member in (enrol(lecturer.course), outsider):
        client.force_login(member.user)
        for address in (*previews, f"/courses/{member.course_id}/questions/crane/preview/", "/questions/export.zip"):
            assert not re.search(b"base64|crane-", client.get(address).content)
    assert client.get(f"/courses/{outsider.course_id}/questions/search/?q=jib").json() == {"questions": []}
    guess = reverse("authoring:forms", args=[new_draft(SOURCE, outsider.user).pk])
    assert client.post(guess, {"source": SOURCE}).json()["pictures"] == {}


def test_the_bank_is_searched_by_tag(crane, client):
    make_question("beam")
    page = client.get("/questions/?tag=year+1")
    assert [question.slug for question in page.context["questions"]] == ["crane"]
    assert page.context["filters"]["tags"] == ["statics", "year 1"]


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("    alt: A jib.\n", "", 7, "“alt” is missing"),
        ("alt: A jib.", "alt: ' '", 8, "say what the picture shows"),
        ("crane.png  #", "../crane.png  #", 7, "beside the question file"),
        ("[25, 50]", "[25, 150]", 9, "less than or equal to 100"),
        ("'{W}'", "'{R}'", 9, "the answer to a part"),
        ("'{W}'", "'{Wx}'", 9, "“Wx” is not known"),
    ],
)
def test_a_fault_in_a_picture_is_reported_on_its_line(old, new, line, says):
    assert [(problem.line, says in problem.message) for problem in check_source(SOURCE.replace(old, new))] == [
        (line, True)
    ]


def test_the_commands_find_pictures_beside_the_file(tmp_path, capsys):
    (file := tmp_path / "crane.yaml").write_text(SOURCE)
    assert main(["check", str(file)]) == 1
    assert "crane.yaml:7: The picture crane.png: There is no such file" in capsys.readouterr().out
    (tmp_path / "crane.png").write_bytes(png())
    assert (main(["check", str(file)]), main(["show", str(file)])) == (0, 0)
    assert "[crane.png] A jib. Labels: 12 kN." in capsys.readouterr().out
    (step,) = work_solution(load_question(file).variant("paper"))
    assert colours_in(step.figures[0]) == [(255, 0, 0)]
