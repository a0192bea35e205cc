"""Real child processes are killed in the middle of a save, or run out of space. The file must stay whole."""

import errno
import io
import multiprocessing
import os
import random
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Project
from workbench.files import atomic
from workbench.files.errors import FileError
from workbench.files.opening import open_file
from workbench.files.projects.project_file import save_project
from workbench.files.projects.study_file import read_study
from workbench.files.workbook import write_workbook
from workbench.paths import RESOURCES

STUDY = read_study(RESOURCES / "examples" / "boiler" / "example-1.toml")
OLD, NEW = (STUDY.with_input("@note:boilers", text) for text in ("old", "new"))
PATIENCE = 120
CHILDREN = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
if sys.platform != "win32":
    CHILDREN.set_forkserver_preload([__name__])


def save(study, path):
    if path.suffix == ".ewb":
        save_project(Project((study,)), path)
    else:
        write_workbook([calculate(study)], path)


def version(path):
    [study] = open_file(path).studies
    assert calculate(study).results["emission"].value == calculate(STUDY).results["emission"].value
    return study.text("@note:boilers")


@pytest.fixture(params=[".ewb", ".xlsx"])
def path(request, tmp_path):
    path = tmp_path / f"งาน{request.param}"
    save(OLD, path)
    return path


@contextmanager
def child(work, *arguments):
    """Gives its first message, and kills it at the end."""
    ours, theirs = CHILDREN.Pipe()
    process = CHILDREN.Process(target=work, args=(theirs, *arguments))
    process.start()
    theirs.close()
    try:
        assert ours.poll(PATIENCE)
        yield ours.recv()
    finally:
        process.kill()
        process.join()


def after_bytes(room, then):
    """In a child: every file that is opened for writing takes `room` bytes, and `then` is called."""

    class Limited(io.FileIO):
        def write(self, content):
            if self.tell() >= room:
                then()
            return super().write(bytes(content)[: room - self.tell()])

    real = Path.open
    Path.open = lambda path, mode="r", *rest, **options: (
        io.BufferedWriter(Limited(path, mode)) if mode in ("xb", "wb") else real(path, mode, *rest, **options)
    )


def save_until(pipe, path, point):
    def halt(*arguments):
        pipe.send("halted")
        time.sleep(PATIENCE)

    if isinstance(point, int):
        after_bytes(point, halt)
    else:
        setattr(os if point == "fsync" else atomic, point, halt)
    save(NEW, path)
    pipe.send("finished")


def save_for_ever(pipe, path):
    save(NEW, path)
    pipe.send("saving")
    for _round in range(10_000):
        save(OLD, path)
        save(NEW, path)


def disk_that_fills(room):
    def full():
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    after_bytes(room, full)


def limit_of_the_system(room):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))


def save_without_space(pipe, path, limit, room):
    limit(room)
    try:
        save(NEW, path)
    except FileError as problem:
        pipe.send(str(problem))


def test_a_kill_at_each_stage_leaves_a_whole_file_and_the_litter_is_cleared_later(path):
    old = path.read_bytes()
    points = [*(len(old) * tenth // 10 for tenth in range(10)), "fsync", "_replace"]
    for point in points:
        with child(save_until, path, point) as said:
            assert said == "halted"
        assert path.read_bytes() == old
    with child(save_until, path, "_flush_folder") as said:
        assert said == "halted"
    assert version(path) == "new"

    in_use, *stale = (file for file in path.parent.iterdir() if file != path)
    assert len(stale) == len(points) - 1
    foreign = path.with_name(".0123456789ab.tmp")
    foreign.touch()
    for file in (*stale, foreign):
        os.utime(file, (time.time() - 2 * atomic.STALE_SECONDS,) * 2)
    save(OLD, path)
    assert set(path.parent.iterdir()) == {path, in_use, foreign}


@pytest.mark.exhaustive
def test_a_kill_at_a_random_moment_leaves_a_whole_file(path):
    moments = random.Random(1)
    for _kill in range(12):
        with child(save_for_ever, path):
            time.sleep(moments.uniform(0, 0.1))
        assert version(path) in ("old", "new")


@pytest.mark.parametrize("limit", [disk_that_fills, *([] if sys.platform == "win32" else [limit_of_the_system])])
def test_a_full_disk_leaves_the_old_file_and_says_why(path, limit):
    old = path.read_bytes()
    for room in (0, 100, len(old) // 2, len(old) - 40):
        with child(save_without_space, path, limit, room) as said:
            assert path.name in said and "the disk is full" in said
        assert path.read_bytes() == old and list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(("refusals", "left"), [(3, "new"), (1000, "old")])
@pytest.mark.exhaustive
def test_a_brief_lock_is_waited_for_and_a_lasting_one_is_reported(path, monkeypatch, refusals, left):
    real, tries = Path.replace, []

    def locked(source, target):
        tries.append(target)
        if len(tries) <= refusals:
            raise PermissionError
        return real(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    if left == "new":
        save(NEW, path)
    else:
        with pytest.raises(FileError, match="open in another program"):
            save(NEW, path)
    assert version(path) == left and list(path.parent.iterdir()) == [path]
