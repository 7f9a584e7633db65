from assess.marking.regrading.regrades import preview_regrade
from assess.questions.publishing import add_version
from problems import parse_question
from tests.factories import beam_source


def arguments(world):
    version = add_version(world.question, parse_question(beam_source(world.question.slug, 5)), world.lecturer.user, "")
    return {"regrade_id": preview_regrade(world.exam.items.get(), version, world.lecturer.user).pk}
