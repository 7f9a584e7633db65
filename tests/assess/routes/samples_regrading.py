from assess.marking.regrading.models import Forecast
from assess.marking.regrading.regrades import preview_regrade
from assess.questions.publishing import add_version
from problems import parse_question
from tests.factories import beam_source


def arguments(world):
    version = add_version(world.question, parse_question(beam_source(world.question.slug, 5)), world.lecturer.user, "")
    item = world.exam.items.get()
    return {
        "regrade_id": preview_regrade(item, version, world.lecturer.user).pk,
        "forecast_id": Forecast.objects.create(item=item, version=version, rules=1).pk,
    }
