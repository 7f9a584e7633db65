import pytest

from tests.factories import make_sheet


@pytest.fixture
def sheet(course, beam):
    return make_sheet(course, beam)
