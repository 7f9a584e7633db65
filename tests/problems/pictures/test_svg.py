import re
from io import BytesIO
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from PIL import Image

from problems.pictures.illustrations import MOST_KEPT, clean_picture, name_for
from problems.pictures.picture import PictureError

SAMPLES = Path(__file__).with_name("samples")
OPENING = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">'


def cleaned(inside):
    return clean_picture(f"{OPENING}{inside}</svg>".encode())


def sample(name):
    picture = clean_picture((SAMPLES / name).read_bytes())
    assert clean_picture(picture.content) == picture
    assert b"hidden layer" not in picture.content
    return ElementTree.fromstring(picture.content)


def test_inkscapes_markers_hatching_and_spaces_survive_and_its_hidden_layer_does_not():
    svg = sample("like-inkscape.svg")
    assert "".join(svg.find(".//{*}text").itertext()) == "built  in at A only"
    assert svg.find(".//{*}pattern[@id='hatch']").get("href") == "#stripes"
    assert sum("marker-end:url(#Arrow)" in path.get("style") for path in svg.iterfind(".//{*}path")) == 2


def test_drawios_words_survive_whole_without_its_warning():
    assert "".join(sample("like-drawio.svg").itertext()) == "Mass m1on\xa0a smooth floor & no wall"


def test_nothing_that_runs_or_names_another_host_is_left():
    html = '<div xmlns="http://www.w3.org/1999/xhtml" onclick="run()" style="background: url(//example.org/a)">'
    picture = cleaned(
        '<script>run()</script><style>@import url("https://example.org/a.css?b=1;2"); rect {fill: red}</style>'
        '<a href="javascript:run()"><rect width="9" onload="run()" fill="url(https://example.org/b#c)"/></a>'
        f'<foreignObject>{html}<script>run()</script><iframe src="//example.org"/>kept</div></foreignObject>'
    )
    assert not re.search(rb"run|script|iframe|example\.org", picture.content)
    assert "".join(ElementTree.fromstring(picture.content).itertext()) == " rect {fill: red}kept"


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (f"{OPENING}<g>", "damaged"),
        ("<html><body/></html>", "not an SVG"),
        ('<svg width="100%" height="100%"/>', "how large"),
        (f'{OPENING}<image href="scan.png"/></svg>', "another picture"),
        (f"{OPENING}<flowRoot><flowPara>A</flowPara></flowRoot></svg>", "flowed text"),
        (f"{OPENING}<foreignObject><svg/></foreignObject></svg>", "mathematics"),
        (f'{OPENING}<g id="a"><use href="#a"/></g></svg>', "too many pieces"),
        (f'<!DOCTYPE svg [<!ENTITY a SYSTEM "notes.txt">]>{OPENING}<text>&a;</text></svg>', "damaged"),
    ],
    ids=range(8),
)
def test_an_svg_that_would_not_look_as_it_was_drawn_is_refused_with_the_cause(content, says):
    with pytest.raises(PictureError, match=says):
        clean_picture(content.encode())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_svg_without_a_view_box_keeps_its_shape(encoding):
    picture = clean_picture('<svg width="2in" height="25.4mm"><text>σ</text></svg>'.encode(encoding))
    assert picture.width == 2 * picture.height
    assert "σ" in picture.content.decode()


def test_a_heavy_scan_is_made_light_and_is_not_encoded_again_when_it_comes_back():
    Image.frombytes("RGB", (500, 400), Random(1).randbytes(600_000)).save(file := BytesIO(), "PNG")
    picture = clean_picture(file.getvalue())
    assert len(picture.content) <= MOST_KEPT < len(file.getvalue())
    name = name_for(picture, "C:\\scans\\Fig. 3 (final).PNG")
    assert re.fullmatch(r"fig-3-final-[0-9a-f]{20}\.jpg", name)
    assert name_for(clean_picture(picture.content, name), name) == name
