"""Assess as a user installs it: from a wheel or a git URL, and run far from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from email import message_from_bytes
from pathlib import Path

import pytest

from tests.services.servers import ROOT, running, site_environment
from tests.services.visitor import Visitor

PACKAGES = ("assess", "graders", "problems")
OFFLINE = ("--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")


def run(*command, cwd, **options):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def files_in(folder):
    """The manual is installed inside a package."""
    found = (path for package in (*PACKAGES, "docs") for path in (folder / package).rglob("*"))
    files = (path.relative_to(folder) for path in found if path.is_file() and "__pycache__" not in path.parts)
    return {re.sub("^docs/", "assess/guide/manual/", path.as_posix()) for path in files}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The work tree, committed afresh, so that what git ignores is missed here as it would be by a user."""
    folder = tmp_path_factory.mktemp("repository")
    for package in (*PACKAGES, "docs"):
        shutil.copytree(ROOT / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    for path in ROOT.iterdir():
        if path.name.startswith(("pyproject", "README", "NOTICE", "LICENSE", ".gitignore")):
            shutil.copy(path, folder)
    identity = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    for words in (["init"], ["add", "."], ["commit", "--message=Copy"]):
        run("git", *identity, *words, cwd=folder)
    return folder


def install(source, folder):
    """Into a new environment that borrows the dependencies, but not the checkout, of this one."""
    venv.create(folder / "venv", symlinks=os.name != "nt")
    (site_packages,) = (folder / "venv").glob("lib/*/site-packages")
    # A folder named in a .pth file has its own .pth files ignored, the editable install's among them.
    (site_packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python = folder / "venv/bin/python"
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", "--no-compile", source, cwd=folder)
    found = run(python, "-c", "import assess; print(assess.__file__)", cwd=folder, env=outside(folder))
    assert Path(found.strip()).is_relative_to(site_packages)
    return site_packages


def outside(folder):
    return site_environment(folder / "data", PYTHONPATH="")


def test_a_git_url_installs_every_file_and_the_bank(repository, tmp_path):
    installed = install(f"git+{repository.as_uri()}", tmp_path)
    assert files_in(installed) == files_in(repository)
    assert "principal-axes" in run(tmp_path / "venv/bin/assess", "list", cwd=tmp_path, env=outside(tmp_path))


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, repository, cwd=folder)
    (built,) = folder.glob("assess-*.whl")
    return built


def test_the_wheel_carries_the_readme_and_credits_the_steel_data(wheel):
    with zipfile.ZipFile(wheel) as archive:
        about = {Path(name).name: archive.read(name) for name in archive.namelist() if ".dist-info/" in name}
    assert message_from_bytes(about["METADATA"]).get_payload().startswith("# Assess")
    assert b"structuralcodes" in about["NOTICE"]
    assert b"Apache License, Version 2.0" in about["NOTICE"]


def test_the_wheel_serves_pages_and_static_files_and_marks_an_answer(repository, wheel, tmp_path):
    assert files_in(install(wheel, tmp_path)) == files_in(repository)
    command = (tmp_path / "venv/bin/assess", "demo", "--port", "0")
    with running(*command, cwd=tmp_path, env=outside(tmp_path), stdout=subprocess.PIPE) as demo:
        student = Visitor(re.search(r"http://\S+", demo.stdout.readline())[0], "student", "demo")
        page = student.get("/practice/principal-axes/")
        assets = set(re.findall(r'"(/static/[^"]+)"', page.text))
        assert len(assets) > 3
        assert all(student.get(asset).content for asset in assets)
        assert "Paste a crib" in student.get("/manual/tutorial/").text
        student.check(page.url, angle="+30.1°")
        assert "mirror image" in student.remarks(page.url)
