"""docker-compose.yml: valid by the published schema, and working when its commands are run as local processes."""

import json
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from benchmarks import faults
from benchmarks.load.driving import seeding
from tests.services.deployment import PROXIED, SERVICES, deployed
from tests.services.servers import ROOT, wait_for


@pytest.fixture(scope="module")
def site():
    with deployed() as deployment:
        yield deployment


def validate(path):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", path]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_file_follows_the_compose_schema_which_rejects_a_misspelling(tmp_path):
    misspelt = tmp_path / "docker-compose.yml"
    misspelt.write_text((ROOT / "docker-compose.yml").read_text().replace("healthcheck:", "health_check:"))
    assert validate(ROOT / "docker-compose.yml").returncode == 0
    assert "health_check" in validate(misspelt).stdout


def test_the_image_runs_the_web_service_without_root_from_files_that_exist():
    dockerfile = (ROOT / "Dockerfile").read_text()
    assert re.findall(r"^USER (.+)", dockerfile, re.MULTILINE) == ["10001"]
    assert json.loads(re.search(r"^CMD (.+)", dockerfile, re.MULTILINE)[1]) == SERVICES["web"]["command"]
    assert all((ROOT / name).exists() for name in re.findall(r"^COPY ([^-\s]\S*)", dockerfile, re.MULTILINE))


def test_the_example_names_every_variable_that_the_file_requires():
    required = set(re.findall(r"\$\{(\w+):\?", (ROOT / "docker-compose.yml").read_text()))
    assert "ASSESS_SECRET_KEY" in required
    assert required <= set(re.findall(r"^(\w+)=", (ROOT / ".env.example").read_text(), re.MULTILINE))


def test_every_lasting_service_passes_its_own_health_check(site):
    lasting = SERVICES.keys() - {"migrate"}
    with ThreadPoolExecutor(2) as pool:
        assert all(pool.map(lambda service: wait_for(lambda: site.is_healthy(service)), lasting))


def test_a_new_site_has_the_bank_no_accounts_and_only_https(site):
    assert site.sql("SELECT count(*) FROM accounts_user") == [(0,)]
    assert site.sql("SELECT 1 FROM questions_question WHERE slug = 'principal-axes'")
    plain = site.get("/sign-in/", {"Host": PROXIED["Host"]})
    assert plain.headers["Location"] == "https://assess.example.edu/sign-in/"
    page = site.get("/sign-in/", PROXIED)
    assert "Secure" in page.headers["Set-Cookie"]
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert page.headers["Content-Security-Policy"].startswith("default-src 'self';")
    assert site.get("/sign-in/", PROXIED | {"Host": "another.example.edu"}).status_code == 400
    assert "immutable" in site.get("/static/fonts/STIXTwoMath-Regular.ttf", PROXIED).headers["Cache-Control"]


def test_a_static_file_reaches_the_web_processes_only_once(site):
    paths = ("/static/site/site.css", "/exam-worker.js")
    first = [site.get(path, PROXIED | {"Cookie": "sessionid=one"}).text for path in paths]
    site.signal("web", signal.SIGSTOP)
    try:
        again = [site.get(path, PROXIED | {"Cookie": "sessionid=another"}).text for path in paths]
    finally:
        site.signal("web", signal.SIGCONT)
    assert again == first
    assert first[0] == (ROOT / "assess/static/site/site.css").read_text()


def test_the_log_is_json_and_holds_no_password_link(site):
    site.get("/password/MQ/a-secret-token/", PROXIED)
    wait_for(lambda: "accounts:reset" in site.log("web"))
    lines = [json.loads(line) for line in site.log("web").splitlines()]
    assert [line["status"] for line in lines if line.get("route") == "accounts:reset"] == [200]
    assert "a-secret-token" not in site.log("web")


@pytest.fixture(scope="module")
def crowd(site):
    """Students who have worked through every fault. With the slow worker dead, marking is shown not to need it."""
    # Few enough answers that marking keeps up with them while other tests share the cores.
    crowd = faults.gather(site, students=8, rate=4)
    site.kill("slow")

    def linger():
        before = len(crowd.requests)
        wait_for(lambda: len(crowd.requests) > before + 8)

    with crowd.at_work():
        for fault in faults.FAULTS:
            first = len(crowd.requests)
            fault(site, linger)
            if fault in faults.WITHOUT_REDIS:
                assert all(request.acknowledged for request in crowd.requests[first:])
            if fault is faults.kill_a_worker_in_mid_task:
                # Redis takes its turn once a worker is back, and the sweep need not wait out its patience.
                hurry(site)
                faults.wait_until_marked(site)
            wait_for(lambda: all(request.acknowledged for request in crowd.requests[-8:]))
    hurry(site)
    faults.wait_until_marked(site)
    return crowd


def test_an_answer_that_a_student_waits_for_is_queued_ahead_of_an_exams_backlog(site):
    code = (
        "from assess.core.background import enqueue; from assess.core.celery import app\n"
        "from assess.marking.backlog import mark_backlog, mark_submission\n"
        # A stopped worker may still be handed the first.
        "enqueue(mark_submission, 0); enqueue(mark_backlog); enqueue(mark_submission, 0)\n"
        "with app.connection_for_read() as redis:\n"
        "    while message := redis.default_channel.basic_get('marking', no_ack=True): print(message.headers['task'])"
    )
    site.signal("marking", signal.SIGSTOP)
    try:
        taken = site.run("assess", "shell", "--no-imports", "-c", code)
    finally:
        site.signal("marking", signal.SIGCONT)
    assert re.findall(r"mark_\w+", taken.decode())[-2:] == ["mark_submission", "mark_backlog"]


def hurry(site):
    with closing(site.connect()) as connection:
        connection.execute("UPDATE attempts_pending SET retry_at = now()")
        connection.commit()


def test_through_every_fault_each_acknowledged_answer_is_marked_exactly_once(site, crowd):
    assert len(crowd.saved) > 20
    assert len(crowd.submitted) > 20
    assert crowd.late
    assert all(crowd.pages.values())
    assert not all(request.acknowledged for request in crowd.requests)
    assert faults.discrepancies(site, crowd) == []


def test_an_acknowledged_answer_that_was_lost_would_be_noticed(site, crowd, monkeypatch):
    monkeypatch.setattr(crowd, "submitted", [*crowd.submitted, (1, "never stored")])
    assert faults.discrepancies(site, crowd) == ["(1, 'never stored') is marked 0 times"]


def test_a_backup_piped_into_a_new_database_gives_the_same_marks_and_variants(site, crowd, monkeypatch):
    backup, before = site.run("assess", "backup", "-"), seeding(site, "print_digest")
    monkeypatch.setitem(site.env, "DATABASE_URL", site.postgresql.create_database("restored"))
    assert site.run("assess", "restore", "-", input=backup).startswith(b"Restored")
    assert seeding(site, "print_digest") == before
