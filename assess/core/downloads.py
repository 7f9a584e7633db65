"""Spreadsheets as responses."""

from collections.abc import Iterable, Sequence

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from assess.core.spreadsheets.writing import CSV_TYPE, XLSX_TYPE, Value, write_csv, write_xlsx


def csv_download(rows: Iterable[Sequence[Value]], title: str) -> HttpResponse:
    return _download(write_csv(rows), CSV_TYPE, title, "csv")


def xlsx_download(rows: Iterable[Sequence[Value]], title: str) -> HttpResponse:
    return _download(write_xlsx(rows, title=title), XLSX_TYPE, title, "xlsx")


def _download(content: bytes, content_type: str, title: str, suffix: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(title, allow_unicode=True)}.{suffix}")
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
