"""Question files on their way in and out, singly or in a zip archive."""

import codecs
import io
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from assess.accounts.models import User
from assess.authoring.drafts import draft_of, new_draft, replace_text, tidy
from assess.authoring.models import Draft, Publication, top_level
from assess.authoring.rights import drafts_of, may_edit, readable_questions
from assess.authoring.tasks import request_publication
from assess.questions.models import Version
from problems.errors import QuestionError
from problems.format.yaml_text import LONGEST_FILE, decode

MOST_FILES = 200
MOST_BYTES = 4 * LONGEST_FILE
SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Imported:
    """What became of one file. With neither a draft nor a fault, the site had that text already."""

    name: str
    fault: str = ""
    draft: Draft | None = None
    publication: Publication | None = None
    encoding_guessed: bool = False


def export(versions: Iterable[Version]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for version in versions:
            archive.writestr(f"{version.question.slug}.yaml", version.source)
    return content.getvalue()


def import_files(uploads: Iterable[tuple[str, IO[bytes]]], user: User, publish: bool) -> list[Imported]:
    """Every readable file becomes a draft first, so one that fails its checks is there to be mended."""
    results: list[Imported] = []
    names_by_id: dict[str, str] = {}
    for name, upload in uploads:
        for each in _unpack(name, upload):
            if len(results) == MOST_FILES:
                return [*results, Imported("The remaining files", f"At most {MOST_FILES} are imported at a time.")]
            results.append(each if isinstance(each, Imported) else _take_in(*each, user, publish, names_by_id))
    return results


def _unpack(name: str, upload: IO[bytes]) -> Iterator[tuple[str, bytes] | Imported]:
    if not name.lower().endswith(".zip"):
        yield name, upload.read(MOST_BYTES + 1)
        return
    try:
        with ZipFile(upload) as archive:
            members = [member for member in archive.namelist() if _is_question_file(PurePosixPath(member))]
            if not members:
                yield Imported(name, "The archive holds no question files, which end in .yaml.")
            for member in members:
                with archive.open(member) as file:
                    yield member, file.read(MOST_BYTES + 1)
    except (BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        yield Imported(name, "The archive is damaged or has a password.")


def _is_question_file(path: PurePosixPath) -> bool:
    """An archive of a repository, or one made on a Mac, has other things in it."""
    return path.suffix.lower() in SUFFIXES and not any(part.startswith((".", "__MACOSX")) for part in path.parts)


def _take_in(name: str, data: bytes, user: User, publish: bool, names_by_id: dict[str, str]) -> Imported:
    if len(data) > MOST_BYTES:
        return Imported(name, f"The file is too long; the limit is {LONGEST_FILE:,} characters.")
    try:
        source = decode(data)
    except QuestionError as error:
        return Imported(name, str(error))
    if "\x00" in source or not source.strip():
        return Imported(name, "The file is empty, or is not plain text.")
    id = top_level("id", source)
    if id in names_by_id:
        return Imported(name, f"{names_by_id[id]} has the same id, {id}.")
    if id:
        names_by_id[id] = name
    draft = _into_draft(tidy(source), id, user)
    if draft is None:
        return Imported(name)
    publication = request_publication(draft, draft.base, user, f"Imported from {tidy(name)}") if publish else None
    return Imported(name, draft=draft, publication=publication, encoding_guessed=not _is_unicode(data))


def _is_unicode(data: bytes) -> bool:
    return data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or data.decode(errors="ignore").encode() == data


def _into_draft(source: str, id: str, user: User) -> Draft | None:
    question = readable_questions(user).filter(slug=id).select_related("current").first()
    if question and question.current and question.current.source == source:
        return None
    if question and may_edit(user, question):
        return replace_text(draft_of(question, user), source, user, base=question.current)
    for draft in drafts_of(user).filter(question=None, item=None, source__contains=id) if id else ():
        if top_level("id", draft.source) == id:
            return replace_text(draft, source, user)
    return new_draft(source, user)
