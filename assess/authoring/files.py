"""Question files on their way in and out, singly or in a zip archive, with their pictures."""

import codecs
import io
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from assess.accounts.models import User
from assess.authoring.drafts import draft_of, new_draft, replace_text, tidy
from assess.authoring.models import Draft, Publication, top_level
from assess.authoring.rights import drafts_of, may_edit, readable_questions
from assess.authoring.tasks import request_publication
from assess.questions.models import Version
from assess.questions.pictures import find_picture, require_picture, store_picture
from problems.errors import QuestionError
from problems.format.pictures import pictures_named
from problems.format.splicing import replace
from problems.format.yaml_text import LONGEST_FILE, decode
from problems.pictures import raster
from problems.pictures.picture import PictureError

MOST_FILES = 200
MOST_BYTES = 4 * LONGEST_FILE
MOST_PICTURES = 40  # To a question.
SUFFIXES = (".yaml", ".yml")
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
DAMAGE = (BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)

# Gives the bytes of a picture that came with a question file, by the name that the file uses.
Beside = Callable[[str], bytes | None]


@dataclass(frozen=True)
class Imported:
    """What became of one file. With neither a draft nor a fault, the site had that text already."""

    name: str
    fault: str = ""
    draft: Draft | None = None
    publication: Publication | None = None
    encoding_guessed: bool = False
    warnings: Sequence[str] = ()


def export(versions: Iterable[Version]) -> bytes:
    return _archive({version.question.slug: version.source for version in versions})


def as_download(source: str) -> HttpResponse:
    """The file itself, or if it has pictures an archive with them beside it."""
    id = slugify(top_level("id", source)) or "question"
    if pictures_named(source):
        return attachment(_archive({id: source}), "application/zip", f"{id}.zip")
    return attachment(source.encode(), "application/yaml", f"{id}.yaml")


def attachment(content: bytes, content_type: str, filename: str) -> HttpResponse:
    disposition = content_disposition_header(True, filename)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def _archive(sources: Mapping[str, str]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for id, source in sources.items():
            archive.writestr(f"{id}.yaml", source)
        for name in sorted({name for source in sources.values() for name in pictures_named(source).values()}):
            if picture := find_picture(name):
                archive.writestr(name, picture.content)
    return content.getvalue()


def import_files(uploads: Iterable[tuple[str, IO[bytes]]], user: User, publish: bool) -> list[Imported]:
    """Every readable file becomes a draft first, so one that fails its checks is there to be mended."""
    results: list[Imported] = []
    names_by_id: dict[str, str] = {}
    uploads = list(uploads)
    pictures = {name: upload for name, upload in uploads if name.lower().endswith(PICTURE_SUFFIXES)}
    if len(pictures) == len(uploads):
        return [Imported(name, "Choose a picture together with the question file that uses it.") for name in pictures]
    for name, upload in (each for each in uploads if each[0] not in pictures):
        for each in _unpack(name, upload, partial(_chosen_with_it, pictures)):
            if len(results) == MOST_FILES:
                return [*results, Imported("The remaining files", f"At most {MOST_FILES} are imported at a time.")]
            results.append(each if isinstance(each, Imported) else _take_in(*each, user, publish, names_by_id))
    return results


def _unpack(name: str, upload: IO[bytes], beside: Beside) -> Iterator[tuple[str, bytes, Beside] | Imported]:
    if not name.lower().endswith(".zip"):
        yield name, upload.read(MOST_BYTES + 1), beside
        return
    try:
        with ZipFile(upload) as archive:
            members = [member for member in archive.namelist() if _is_question_file(PurePosixPath(member))]
            if not members:
                yield Imported(name, "The archive holds no question files, which end in .yaml.")
            for member in members:
                with archive.open(member) as file:
                    yield member, file.read(MOST_BYTES + 1), partial(_packed_with_it, archive, member)
    except DAMAGE:
        yield Imported(name, "The archive is damaged or has a password.")


def _chosen_with_it(pictures: Mapping[str, IO[bytes]], name: str) -> bytes | None:
    if (upload := pictures.get(PurePosixPath(name).name)) is None:
        return None
    upload.seek(0)
    return upload.read(raster.MOST_BYTES + 1)


def _packed_with_it(archive: ZipFile, member: str, name: str) -> bytes | None:
    try:
        with archive.open(str(PurePosixPath(member).parent / name)) as file:
            return file.read(raster.MOST_BYTES + 1)
    except KeyError:
        return None
    except DAMAGE as error:
        raise PictureError("Its place in the archive is damaged.") from error


def _with_its_pictures(source: str, beside: Beside) -> tuple[str, list[str]]:
    """Stores them, and gives the text with the names that they have here. One that fails is left for the editor."""
    named, stored, faults = pictures_named(source), {}, []
    for name in list(dict.fromkeys(named.values()))[:MOST_PICTURES]:
        try:
            if (content := beside(name)) is None:
                require_picture(name)
            else:
                stored[name] = store_picture(content, name)
        except PictureError as error:
            faults.append(f"The picture {name}: {error}")
    try:
        return replace(
            source, {where: stored.get(name, name) for where, name in named.items()}
        ) if stored else source, faults
    except QuestionError as error:
        return source, [*faults, str(error)]


def _is_question_file(path: PurePosixPath) -> bool:
    """An archive of a repository, or one made on a Mac, has other things in it."""
    return path.suffix.lower() in SUFFIXES and not any(part.startswith((".", "__MACOSX")) for part in path.parts)


def _take_in(
    name: str, data: bytes, beside: Beside, user: User, publish: bool, names_by_id: dict[str, str]
) -> Imported:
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
    source, warnings = _with_its_pictures(tidy(source), beside)
    draft = _into_draft(source, id, user)
    if draft is None:
        return Imported(name)
    publication = request_publication(draft, draft.base, user, f"Imported from {tidy(name)}") if publish else None
    return Imported(
        name, draft=draft, publication=publication, encoding_guessed=not _is_unicode(data), warnings=warnings
    )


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
