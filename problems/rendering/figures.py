"""The pictures and drawings of a statement or a step."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from problems.errors import Where, WorkingError
from problems.figures import draw_figure
from problems.figures.lettering import letter
from problems.figures.pictures import PictureKeys, describe_picture, label_picture, mount
from problems.format.schema import QuestionKeys, StepKeys
from problems.pictures.illustrations import read_picture
from problems.pictures.picture import Picture, PictureError
from problems.rendering.reusing import reused
from problems.variants.variant import Variant


def figures_of(keys: QuestionKeys | StepKeys, variant: Variant) -> tuple[str, ...]:
    """As SVG. Unless the question came from a folder, its pictures are left for the site to `mount`."""
    pictures = [label_picture(picture, variant.scope) for picture in keys.pictures]
    if folder := variant.question.folder:
        pictures = [mount(svg, _if_usable(folder, its)) for svg, its in zip(pictures, keys.pictures, strict=True)]
    drawings = (reused(figure.model_dump_json(), variant, partial(draw_figure, figure)) for figure in keys.figure)
    return (*pictures, *drawings)


def pictures_in_words(variant: Variant) -> list[dict[str, str]]:
    """Those of the statement. Raises `WorkingError`, also for a file that cannot be used."""
    folder, pictures = variant.question.folder, variant.question.keys.pictures
    for picture in pictures:
        try:
            if folder:
                read_picture(folder, picture.file)
        except PictureError as error:
            raise WorkingError(f"The picture {picture.file}: {error}") from error
    return [{"file": picture.file, "shows": describe_picture(picture, variant.scope)} for picture in pictures]


def picture_faults(variant: Variant) -> Iterator[tuple[Where, str]]:
    """Words that cannot be set, and words of the statement's pictures that give an answer away."""
    question = variant.question
    asked = {part.step for part in question.parts.values() if not part.keys.show_that}
    for where, words in _words_on_pictures(question.keys):
        try:
            letter(variant.scope.markdown(words) if where[-1] == "text" else variant.scope.fill(words))
        except WorkingError as error:
            yield where, str(error)
        else:
            if where[0] == "pictures" and (shown := asked & question.template(words).names):
                yield where, f"it prints {min(shown)}, which is the answer to a part."


def _words_on_pictures(keys: QuestionKeys) -> Iterator[tuple[Where, str]]:
    owners = [((), keys.pictures), *((("working", name), step.pictures) for name, step in keys.working.items())]
    for owner, pictures in owners:
        for index, picture in enumerate(pictures):
            yield (*owner, "pictures", index, "alt"), picture.alt
            for number, label in enumerate(picture.labels):
                yield (*owner, "pictures", index, "labels", number, "text"), label.text


def _if_usable(folder: Path, keys: PictureKeys) -> Picture | None:
    with suppress(PictureError):
        return read_picture(folder, keys.file)
    return None
