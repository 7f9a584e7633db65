"""`assess check`"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import partial
from pathlib import Path

from assess.cli.output import print_row
from assess.core.parallel import cores
from assess.core.progress import Progress
from problems import QuestionError, bank
from problems.checking.limits import CHILDREN, check_within_limits
from problems.errors import Problem
from problems.files import BANK_FOLDER, read_source
from problems.format.pictures import picture_problems
from problems.format.yaml_text import read_yaml
from problems.pictures.illustrations import read_picture

# Files are checked side by side, unless they are too few to repay starting a second process.
FEW = 4


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="*", help="question files or folders of them; default: the bank")


def run(arguments: Namespace) -> int:
    failed = False
    for path, (id, problems) in _checked(list(_files(arguments.paths or [str(BANK_FOLDER)]))):
        failed = failed or bool(problems)
        if arguments.json:
            print_row({"question": id, "ok": not problems, "problems": [str(problem) for problem in problems]})
        elif not problems:
            print(f"{id}: ok")
        else:
            for problem in problems:
                print(f"{path}:{problem.line}: {problem.message}" if problem.line else f"{path}: {problem.message}")
    return int(failed)


def _checked(paths: list[Path]) -> Iterator[tuple[Path, tuple[str, tuple[Problem, ...]]]]:
    """Each thread waits on a process of its own."""
    pool = ThreadPoolExecutor(min(cores(), CHILDREN) if len(paths) > FEW else 1)
    checks = [pool.submit(_check, path) for path in paths]
    try:
        with Progress("Checking", len(paths), "files") as progress:
            for done, _ in enumerate(as_completed(checks), 1):
                progress.done = done
                with progress.aside():
                    while checks and checks[0].done():
                        yield paths[-len(checks)], checks.pop(0).result()
    finally:
        pool.shutdown(cancel_futures=True)


def _files(names: list[str]) -> Iterator[Path]:
    for name in names:
        path = Path(name)
        if path.is_dir():
            yield from sorted(each for each in path.rglob("*") if each.suffix.lower() in (".yaml", ".yml")) or [path]
        else:
            yield BANK_FOLDER / f"{name}.yaml" if name in bank() and not path.exists() else path


def _check(path: Path) -> tuple[str, tuple[Problem, ...]]:
    if path.is_dir():
        return path.name, (Problem(None, "The folder holds no question files, which end in .yaml."),)
    try:
        text = read_source(path)
    except QuestionError as error:
        return path.stem, error.problems
    unusable = picture_problems(text, partial(read_picture, path.parent))
    return _id_in(text) or path.stem, check_within_limits(text) + unusable


def _id_in(text: str) -> str | None:
    with suppress(QuestionError):
        content = read_yaml(text).content
        if isinstance(content, dict) and isinstance(content.get("id"), str):
            return str(content["id"])
    return None
