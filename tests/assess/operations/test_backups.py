import gzip
import io
import json
from contextlib import closing
from dataclasses import replace

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection

from assess.accounts.models import User
from assess.courses.models import Course
from assess.operations.backups import saving
from assess.operations.backups.archive import BackupError, Header, read_records, verify, write_archive
from assess.operations.backups.restoring import restore
from assess.operations.backups.saving import back_up
from assess.operations.backups.schema import LEFT_OUT
from assess.questions.publishing import load_bank_question
from tests.factories import make_course, make_user
from tests.releases.populating import observe, populate, row_counts
from tests.services.databases import connect, make_tables, using

on_sqlite = pytest.mark.parametrize("bare_database", ["sqlite"], indirect=True)
on_postgresql = pytest.mark.parametrize("bare_database", ["postgresql"], indirect=True)

LATER_MIGRATION = """
from django.db import migrations

def shout(apps, editor):
    apps.get_model("operations", "Pulse").objects.update(queue="MARKING")

class Migration(migrations.Migration):
    dependencies = [("operations", "0001_initial")]
    operations = [migrations.RunPython(shout), migrations.RenameField("Pulse", "at", "seen_at")]
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory, django_db_blocker):
    """A populated site on SQLite: what it holds, and its backup."""
    folder = tmp_path_factory.mktemp("original")
    with using(f"sqlite:///{folder}/site.sqlite3", django_db_blocker) as url:
        make_tables(url)
        populate()
        make_user("lecturer")
        demo = make_user("student")
        demo.set_password("demo")
        demo.save()
        deleted = make_user()
        held = {"last_id": deleted.pk}
        deleted.delete()
        call_command("backup", folder / "site.jsonl.gz", stdout=io.StringIO())
        return held | {"path": folder / "site.jsonl.gz", "seen": observe(), "rows": row_counts(), "cells": cells()}


def cells():
    kept = [model for model in apps.get_models() if model._meta.app_label not in LEFT_OUT]
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in kept}


def restore_file(path, *words):
    call_command("restore", *words, path, stdout=io.StringIO())


def rewritten(path, change=lambda record: record, **header):
    """A backup that is whole, but not as it was."""
    source, target = io.BytesIO(path.read_bytes()), io.BytesIO()
    write_archive(target, Header(**vars(verify(source)) | header), map(change, read_records(source)))
    return target


def test_the_populated_site_has_a_row_in_every_table(original):
    assert [label for label, rows in original["rows"].items() if not rows] == []


def test_no_table_in_a_backup_refers_to_one_that_is_left_out():
    kept = [model for model in apps.get_models(include_auto_created=True) if model._meta.app_label not in LEFT_OUT]
    keys = [field for model in kept for field in model._meta.fields if field.is_relation]
    assert [key for key in keys if key.related_model._meta.app_label in LEFT_OUT] == []


def test_every_cell_mark_and_variant_survives_and_survives_a_second_backup(original, bare_database):
    restore_file(original["path"])
    assert cells() == original["cells"]
    assert observe() == original["seen"]
    again = io.BytesIO()
    back_up(again)
    assert list(read_records(again)) == list(read_records(io.BytesIO(original["path"].read_bytes())))
    assert make_user().pk == original["last_id"] + 1
    with pytest.raises(CommandError, match="has accounts already"):
        restore_file(original["path"])


def test_a_site_with_only_the_bank_is_replaced_and_a_failure_leaves_it_as_it_was(original, bare_database, settings):
    make_tables(bare_database)
    load_bank_question("principal-axes")
    before = cells()

    def spoil(record):
        return [None if each == "student-c" else each for each in record] if isinstance(record, list) else record

    with pytest.raises(BackupError, match=r"refuses a row of accounts\.user"):
        restore(rewritten(original["path"], spoil))
    assert cells() == before

    settings.PRODUCTION = True
    restore_file(original["path"])
    assert row_counts() == original["rows"]
    # The demo's password is public, but a real account may share a name with one of the demo's.
    assert list(User.objects.filter(is_active=False).values_list("username", flat=True)) == ["student"]


@on_postgresql
def test_a_later_release_migrates_what_it_restores(original, bare_database, settings, tmp_path, monkeypatch):
    later = tmp_path / "later_migrations"
    later.mkdir()
    (later / "__init__.py").touch()
    (later / "0001_initial.py").write_text(
        "import importlib\nMigration = importlib.import_module('assess.operations.migrations.0001_initial').Migration"
    )
    (later / "0002_later.py").write_text(LATER_MIGRATION)
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"operations": "later_migrations"}
    restore_file(original["path"])
    with connection.cursor() as cursor:
        cursor.execute("SELECT queue, seen_at FROM operations_pulse")
        assert cursor.fetchall() == [("MARKING", original["cells"]["operations.Pulse"][0]["at"])]


def test_a_backup_is_of_one_instant_and_does_not_hold_up_a_writer(bare_database, monkeypatch):
    make_tables(bare_database)
    make_course(title="Before")
    last_id = saving.schema.last_id

    def write_meanwhile(model):
        if model._meta.model_name == "course":
            with closing(connect(bare_database)) as other, other.cursor() as cursor:
                cursor.execute("UPDATE courses_course SET title = 'After'")
        return last_id(model)

    monkeypatch.setattr(saving.schema, "last_id", write_meanwhile)
    backup = io.BytesIO()
    back_up(backup)
    assert b'"Before"' in gzip.decompress(backup.getvalue())
    assert Course.objects.get().title == "After"


def repacked(data, change):
    return gzip.compress(change(gzip.decompress(data)))


DAMAGES = {
    "cut short": (lambda data: data[: len(data) // 2], "damaged"),
    "a bit flipped": (lambda data: data[:-900] + bytes([data[-900] ^ 1]) + data[-899:], "damaged"),
    "edited": (lambda data: repacked(data, lambda text: text.replace(b"60 kN", b"61 kN")), "has been altered"),
    "last line lost": (lambda data: repacked(data, lambda text: text[: text.rindex(b'{"sha256"')]), "incomplete"),
    "newer format": (lambda data: repacked(data, lambda t: t.replace(b'"version":1', b'"version":2', 1)), "format 2"),
    "empty": (lambda data: b"", "not a backup"),
    "another file": (lambda data: gzip.compress(json.dumps([1, 2]).encode()), "not a backup"),
}


@on_sqlite
@pytest.mark.parametrize("damage", DAMAGES)
def test_a_bad_file_is_named_before_anything_is_touched(original, bare_database, tmp_path, damage):
    spoil, complaint = DAMAGES[damage]
    (tmp_path / "bad").write_bytes(spoil(original["path"].read_bytes()))
    for words in (["--check"], []):
        with pytest.raises(CommandError, match=complaint):
            restore_file(tmp_path / "bad", *words)
    assert connection.introspection.table_names() == []


@on_sqlite
def test_a_backup_from_a_later_release_is_refused(original, bare_database):
    with pytest.raises(BackupError, match=r"later release of Assess: it has the migration courses\.9999_future"):
        restore(rewritten(original["path"], migrations=[["courses", "9999_future"]]))


@on_sqlite
def test_a_migration_that_was_edited_after_the_backup_is_suspected(original, bare_database):
    def rename(record):
        return record if isinstance(record, list) else replace(record, columns=["old_name", *record.columns[1:]])

    with pytest.raises(BackupError, match="not as its migrations describe it"):
        restore(rewritten(original["path"], rename))
    assert connection.introspection.table_names() == []


@on_sqlite
def test_a_backup_is_private_overwrites_nothing_and_leaves_no_scrap(original, bare_database, tmp_path):
    assert original["path"].stat().st_mode & 0o777 == 0o600
    (folder := tmp_path / "backups").mkdir()
    for path, complaint in [
        (original["path"], "exists already"),
        (folder / "missing" / "site.gz", "No such file"),
        (folder / "site.gz", "no site to back up"),
    ]:
        with pytest.raises(CommandError, match=complaint):
            call_command("backup", path)
    assert list(folder.iterdir()) == []
