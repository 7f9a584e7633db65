from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.typesetting.prose import check_prose, render_inline, render_math, render_prose


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def test_markdown_and_mathematics_are_set_together():
    page = Markup(render_prose("# Data\n\nTake *all* of $a_1 * b_2 * c$.\n\n$$x^2$$\n\n| a |\n|--:|\n| 1 |"))
    assert {"h3", "em", "msub", "msup", "table"} <= set(page.tags) and page.tags.count("em") == 1
    assert {("display", "block"), ("align", "right")} <= set(page.attributes)


def test_a_phrase_has_no_paragraph():
    assert render_inline("a **b** \\$5 & <c>") == "a <strong>b</strong> $5 &amp; &lt;c&gt;"


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script><img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) [b](data:text/html,x) [c](file:///etc/passwd)",
        "![a](https://example.org/a.png)",
        r"$\text{<img src=x onerror=alert(1)>}$ $\text{&#x3C;script&#x3E;}$",
        r"$\text{</math><style>*{}</style>}$",
        r"$\href{javascript:alert(1)}{x}$ $\style{background:url(//example.org)}{x}$",
        r'$\color{red" onclick="x}{y}$ $\hspace{1em" onclick="x}$',
        r"$\oops <script>$",
        '```html" onclick="x\n<script>\n```',
    ],
)
def test_prose_can_run_nothing_and_load_nothing(text):
    for page in (Markup(render_prose(text)), Markup(render_inline(text))):
        assert not {"script", "img", "style", "a"} & set(page.tags)
        assert {name for name, _ in page.attributes} <= {"display", "width", "mathvariant", "lspace", "rspace"}


def test_text_in_mathematics_is_kept_as_typed():
    assert Markup(render_math(r"\text{<b>&5\%}")).text == "<b>&5%"


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\frac{a}", "lacks an argument"),
        (r"\sqrt", "lacks an argument"),
        (r"{a", "never closed"),
        (r"a}", "has no {"),
        (r"\left( a", "do not pair up"),
        (r"a^", "nothing follows"),
        (r"a_b_c", "two subscripts"),
        (r"\sigmay", r"no command \sigmay"),
        (r"\input{/etc/passwd}", r"no command \input"),
        (r"\begin{grid}a\end{grid}", "no environment grid"),
        (r"\def\a{\a\a}\a", r"\def is not allowed"),
        ("a & b", "belongs in a matrix"),
        ("{" * 3000 + "a" + "}" * 3000, "nested too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_latex_is_explained_and_shown_as_typed(latex, cause):
    (fault,) = check_prose(f"Take ${latex}$ here.")
    assert cause in fault
    assert Markup(render_math(latex)).text == latex


def test_an_unclosed_dollar_is_reported_and_an_escaped_one_is_not():
    assert "never closed" in check_prose("Take $x here.")[0]
    assert check_prose(r"It costs \$5, or `$6`, for $\frac{a}{b}$.") == []


@pytest.mark.parametrize(
    ("latex", "markup"),
    [
        (r"\mathbf{Ku}", "<mi>𝐊</mi><mi>𝐮</mi>"),
        (r"\mathrm{d}x", '<mi mathvariant="normal">d</mi><mi>x</mi>'),
        (r"\Delta", '<mi mathvariant="normal">Δ</mi>'),
        ("w''", "<mrow><mi>w</mi><mi>″</mi></mrow>"),
        (r"a \pm b", "<mo>±</mo>"),
        (r"\sin x", '<mi>sin</mi><mspace width="0.167em"></mspace><mi>x</mi>'),
        (r"\begin{aligned}a &= b\end{aligned}", '<mtd columnalign="right"><mi>a</mi></mtd>'),
    ],
)
def test_mathml_keeps_to_what_browsers_implement(latex, markup):
    assert markup in render_math(latex)


def test_a_matrixs_brackets_take_its_own_height():
    markup = render_math(r"\begin{bmatrix}a\\b\\c\end{bmatrix}\begin{bmatrix}d\end{bmatrix}")
    assert markup.count("<mrow><mo>[</mo><mtable>") == 2


PIECES = (
    r"\frac \sqrt \left \right \begin{bmatrix} \end{bmatrix} \text \hat \over \color \mathrm \\ { } [ ] ( ^ _ & ' x < $"
)


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\ud800", "\x00"]), max_size=10))
def test_any_latex_is_either_set_or_explained(pieces):
    text = f"${''.join(pieces)}$"
    html = render_prose(text)
    assert "<code>" not in html or check_prose(text)
