import pytest

from tests.factories import make_sheet


@pytest.fixture
def sheet(course, beam):
    return make_sheet(course, beam)


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """So that nothing depends on how quick the machine is."""
    monkeypatch.setattr("assess.mastery.records.PAGE_SECONDS", 600)
