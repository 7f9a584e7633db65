"""Serves the Markdown files in this folder. They ship with the site, so they are trusted."""

import re
from functools import cache
from pathlib import Path

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from assess.accounts import access
from problems.typesetting.prose import render_math

PAGES = {path.stem: path for path in Path(__file__).parent.glob("*.md")}


@access.public
def page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in PAGES:
        raise Http404
    title, html = _typeset(name)
    return render(request, "guide/page.html", {"title": title, "html": html})


@cache
def _typeset(name: str) -> tuple[str, str]:
    text = PAGES[name].read_text(encoding="utf-8")
    markdown = MarkdownIt("commonmark").enable("table")
    markdown.use(dollarmath_plugin, renderer=lambda latex, options: render_math(latex, options["display_mode"]))
    # Markdown aligns a column with an inline style, which the content security policy forbids.
    html = re.sub(r'style="text-align:(\w+)"', r'align="\1"', markdown.render(text))
    html = re.sub(r'href="(\w+)\.md"', r'href="../\1/"', html)
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>').replace("</table>", "</table></div>")
    return text.partition("\n")[0].lstrip("# "), html
