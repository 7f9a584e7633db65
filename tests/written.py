"""A question with a written part, and files to upload to it."""

from io import BytesIO

from PIL import Image, ImageDraw

from assess.marking.written.giving import Given, give_marks
from assess.marking.written.piles import piles_in
from tests.factories import beam_source, make_question

MODEL_ANSWER = "The shear force changes sign at midspan"
# Worth 4, after the beam's 10.
WHY = f"""\
  why:
    ask: Why is the moment greatest at midspan?
    model_answer: {MODEL_ANSWER}, and it is the slope of the moment.
    rubric:
      shear: {{for: Says that the shear is zero there, marks: 3, report: did not mention the shear}}
      slope: Says that shear is the slope of the moment
      deflection: {{for: Argues from the deflection, marks: -1}}
"""


def written_source(slug="essay"):
    return beam_source(slug) + WHY


def make_written_question(slug="essay", **fields):
    return make_question(slug, written_source(slug), **fields)


def pile_of(assignment, viewer=None):
    (pile,) = piles_in(assignment, viewer)
    return pile


def answer_of(assignment, student):
    """The newest that is to be marked, or has been."""
    return [each for each in pile_of(assignment).answers if each.script.student_id == student.user_id][-1]


def mark(assignment, student, marker, *ticks, **rest):
    answer = answer_of(assignment, student)
    seen = {answer.id: answer.standing.pk if answer.standing else 0}
    return give_marks(pile_of(assignment), seen, Given(ticks, **rest), marker)


def sheet_of_paper(words="V = 0", size=(300, 400)):
    image = Image.new("RGB", size, "white")
    ImageDraw.Draw(image).text((20, 20), words, "navy", font_size=size[0] // 12)
    return image


def as_file(image, format="JPEG", **options):
    file = BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def photograph(words="V = 0"):
    return as_file(sheet_of_paper(words))


def pdf(pages, **options):
    first, *rest = (sheet_of_paper(f"Page {number}") for number in range(pages))
    return as_file(first, "PDF", save_all=True, append_images=rest, **options)
