"""--resume after kills and full disks, and what it refuses to trust."""
import os
import random
import shutil
import signal
import subprocess
import time
import zlib

import pytest
from stored import (FIXTURES, SEAL, checkpoint_every, checkpoints, disk_of, finished_rows, flip,
                    folder_of, reseal, running, sealed)

TABLE = ["table", "c", "--n", "1..6", "--k", "0..9", "--digits", 40]
ENDLESS = ["table", "c", "--n", "1..100000", "--k", "0..9"]
VALUE = ["table", "c", "--n", 4, "--k", 2, "--digits", 300]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


def resume(kzero, request, out, *more, **options):
    """Finishes the run, checks its bytes, and returns its messages."""
    result = kzero.run(*request, "--output", out, "--resume", *more, **options)
    assert (result.returncode, result.stdout) == (0, ""), result.stderr
    assert out.read_text() == kzero(*request, "--format", "csv")
    assert os.listdir(out.parent) == [out.name]
    return result.stderr


@pytest.fixture
def stopped(kzero, out):
    """The folder of a run of TABLE that filled its disk after 30 rows."""
    message = kzero.refuses(*TABLE, "--output", out, status=3, **disk_of(1800))
    assert "--resume" in message and finished_rows(out) == 30 and not out.exists()
    return folder_of(out)


@pytest.mark.parametrize("seed, line", enumerate([
    "table c --n 1..30 --k 0..20 --digits 200 --format json",
    "table c --n 5,6 --k 1,2 --digits 4000 --format gp",
    "table V --n 0..3 --a 1..3 --b 0..4 --digits 500 --format latex --shard 2/2",
    "table C --n 1..8 --k 0..40 --digits 100 --method quadrature --format csv",
    "eval c(3,1/2+i) IKM(1,4,1) c(5,3) --digits 1500 --format text"]))
def test_kills_at_random_moments(kzero, out, seed, line):
    """Twelve kills for each request. Only those that catch a live process count."""
    generator = random.Random(seed)
    request = [*line.split(), "--output", out]
    start = time.monotonic()
    expected = kzero(*line.split())
    longest = time.monotonic() - start
    kills = 0
    flags = []
    out.write_text("precious")
    while kills < 12 or flags:
        before = finished_rows(out)
        command = [kzero.path, *map(str, request), *flags, f"--threads={generator.randint(1, 2)}"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8",
                              **checkpoint_every(longest / 50)) as run:
            if kills < 12:
                time.sleep(generator.uniform(0, longest / 2))
                run.kill()
            messages = run.stderr.read()
        assert "damaged" not in messages and "not used" not in messages
        if run.returncode == -signal.SIGKILL:
            kills += 1
            flags = ["--resume"]
            assert out.read_text() == expected or (out.read_text() == "precious"
                                                   and finished_rows(out) >= before)
            continue
        assert run.returncode == 0, messages
        assert out.read_text() == expected and os.listdir(out.parent) == [out.name]
        out.write_text("precious")
        flags = []
        longest *= 0.9


def test_a_disk_that_fills_again_and_again(kzero, out):
    out.write_text("precious")
    rows = []
    for size in range(0, 3000, 250):
        kzero.refuses(*TABLE, "--output", out, "--resume", status=3, **disk_of(size))
        assert out.read_text() == "precious"
        rows.append(finished_rows(out))
    assert rows == sorted(rows) and set(rows) == {0, 10, 20, 30, 40, 50}
    assert "50 of 60 rows" in resume(kzero, TABLE, out, "--method", "quadrature", "--threads", 1)


def test_a_full_disk_at_a_checkpoint(kzero, out):
    kzero.refuses(*VALUE, "--output", out, status=3, **disk_of(500), **checkpoint_every(0))
    assert "damaged" not in resume(kzero, VALUE, out)


def test_finished_rows_are_not_computed_again(kzero, out, stopped):
    """Rows with a mark on them, and checksums to match, come through to the output."""
    data = b"x" * 100
    text = b"\n".join((stopped / "journal").read_bytes().split(b"\n")[:5])
    text += b"\n30 100 %08x " % zlib.crc32(data)
    (stopped / "journal").write_bytes(text + b"%08x\n" % zlib.crc32(text))
    (stopped / "data").write_bytes(data)
    kzero(*TABLE, "--output", out, "--resume")
    rest = kzero(*TABLE, "--format", "csv").splitlines(keepends=True)[31:]
    assert out.read_text() == "x" * 100 + "".join(rest)


@pytest.mark.parametrize("line, key", [
    ("table c --n 4 --k 1 --digits 40000", "map of K0^4"),
    ("table c --n 1 --k 0 --digits 50000", "heads of K0^1"),  # by splitting
    ("table c --n 40 --k 0 --digits 4000", "heads of K0^40"),  # by the wavefront
    ("eval c(3,1/2+i) --digits 3000", "heads of K0^3"),
    ("eval IKM(1,3,1/2+i) --digits 2500", "heads of IK(")])
def test_a_single_value_goes_on_from_its_checkpoint(kzero, out, tmp_path_factory, line, key):
    def midway():
        found = checkpoints(out)
        if any("direction" in label for label, _ in found.values()):
            return []  # the maps are no longer needed
        return [path for path, (label, left) in found.items()
                if key in label and (left > 0 or "map" in key)]

    request = line.split()
    for _ in range(10):  # on a busy machine the run may end before it is caught
        with running(kzero, *request, "--output", out, "--threads", 1, until=midway,
                     **checkpoint_every(0.004)):
            pass
        if midway():
            break
    assert midway()
    copy = tmp_path_factory.mktemp("copy") / out.name
    shutil.copytree(folder_of(out), folder_of(copy))
    # The copy's checkpoints get a bad number under a good seal, which only their reader can see.
    spoilt = [folder_of(copy) / path.name for path in midway()]
    for path in spoilt:
        path.write_bytes(sealed(path.read_bytes()[:-SEAL] + b"z"))
    with running(kzero, *request, "--output", copy, "--threads", 1, "--resume",
                 until=lambda: not all(map(os.path.exists, spoilt))) as run:
        run.kill()
        assert "its numbers cannot be read" in run.stderr.read()
    assert "damaged" not in resume(kzero, request, out)


@pytest.mark.parametrize("name", ["journal", "data"])
def test_damage_is_named_and_mended(kzero, out, stopped, tmp_path_factory, name):
    kept = shutil.copytree(stopped, tmp_path_factory.mktemp("kept") / "folder")
    path = stopped / name
    size = len(path.read_bytes()) if name == "journal" else 1500
    generator = random.Random(1)
    changes = [lambda: flip(path, generator.randrange(size))] * 10 + [
        path.unlink, lambda: os.truncate(path, 0), lambda: os.truncate(path, size - 1),
        lambda: path.write_bytes(generator.randbytes(size))]
    for change in changes:
        shutil.copytree(kept, stopped, dirs_exist_ok=True)
        change()
        assert f"'{path}'" in resume(kzero, TABLE, out, "--quiet")
        out.unlink()


def test_rows_before_the_damage_are_kept(kzero, out, stopped):
    flip(stopped / "data", 1400)
    assert "20 of 60 rows" in resume(kzero, TABLE, out)


@pytest.mark.parametrize("other", [
    TABLE[:-1] + [41], TABLE + ["--format", "json"], TABLE + ["--shard", "1/1"],
    ["table", "C"] + TABLE[2:], TABLE[:5] + ["0..10"] + TABLE[6:], ["eval", "pi"]])
def test_another_request_is_refused_and_harms_nothing(kzero, out, stopped, other):
    message = kzero.refuses(*other, "--output", out, "--resume")
    assert str(stopped) in message and "table c --n 1..6 --k 0..9 --digits 40" in message
    assert "30 of 60 rows" in resume(kzero, TABLE, out)


def test_an_unknown_version_is_refused(kzero, out, stopped):
    head = (stopped / "journal").read_bytes().split(b"\n# crc32")[0]
    (stopped / "journal").write_bytes(sealed(head.replace(b"journal 1", b"journal 2")))
    for flags in [], ["--resume"]:
        assert "format version 2" in kzero.refuses(*TABLE, "--output", out, *flags)


def test_without_resume_only_a_little_work_is_dropped(kzero, out, stopped):
    os.utime(stopped / "data", (time.time() + 3600,) * 2)
    assert "--resume" in kzero.refuses(*VALUE, "--output", out)
    os.utime(stopped / "data")
    assert "dropped" in kzero.run(*VALUE, "--output", out).stderr
    assert out.read_text() == kzero(*VALUE, "--format", "csv")
    assert os.listdir(out.parent) == [out.name]


def has_attributes(path):
    try:
        os.setxattr(path, "user.probe", b"")
    except OSError:
        return False
    return True


@pytest.mark.parametrize("shard", [[], ["--shard", "1/2"]])
def test_a_finished_output_is_left_alone(kzero, out, shard):
    request = TABLE + shard
    assert resume(kzero, request, out) == ""
    inode = out.stat().st_ino
    if shard or has_attributes(out):
        assert "already finished" in resume(kzero, request, out) and out.stat().st_ino == inode
    flip(out, 500)
    assert "will be replaced" in resume(kzero, request, out)
    assert "will be replaced" in resume(kzero, VALUE + shard, out)


def test_a_kill_between_the_last_rename_and_the_tidying(kzero, out, stopped):
    data = kzero(*TABLE, "--format", "csv").encode()
    out.write_bytes(data)
    (stopped / "data").unlink()
    text = (stopped / "journal").read_bytes() + b"60 %d %08x " % (len(data), zlib.crc32(data))
    (stopped / "journal").write_bytes(text + b"%08x\n" % zlib.crc32(text))
    assert "already finished" in resume(kzero, TABLE, out)


def test_a_second_run_is_turned_away(kzero, out):
    link = out.with_name("link.csv")
    link.symlink_to(out)
    with running(kzero, *ENDLESS, "--output", out, until=lambda: finished_rows(out)) as first:
        first.send_signal(signal.SIGSTOP)
        assert "another kzero" in kzero.refuses(*TABLE, "--output", link, status=3)
        assert finished_rows(out) > 0 and not out.exists()


def test_racing_runs_leave_one_whole_output(kzero, out):
    requests = [TABLE[:-1] + [digits] for digits in range(40, 46)]
    runs = [subprocess.Popen([kzero.path, *map(str, request), "--output", out])
            for request in requests]
    statuses = [run.wait() for run in runs]
    assert set(statuses) <= {0, 3}
    assert out.read_text() in [kzero(*request, "--format", "csv")
                               for request, status in zip(requests, statuses) if status == 0]
    assert os.listdir(out.parent) == [out.name]


def test_a_signal_keeps_the_work(kzero, out):
    with running(kzero, *ENDLESS, "--output", out, until=lambda: finished_rows(out) > 10) as run:
        run.terminate()
        assert "--resume" in run.stderr.read() and run.wait() == -signal.SIGTERM
    assert finished_rows(out) > 10


def test_a_pole_that_is_found_late_leaves_nothing(kzero, out):
    request = ["table", "B", "--n", "1..100000", "--s", "2,-4", "--digits", 5, "--threads", 1]
    assert "B(3,2)" in kzero.run(*request).stdout
    assert "pole" in kzero.refuses(*request, "--output", out)
    assert os.listdir(out.parent) == []


def test_an_output_with_the_longest_name(kzero, tmp_path):
    resume(kzero, TABLE, tmp_path / ("x" * 251 + ".csv"))


def test_a_bad_interval_is_refused(kzero):
    assert "KZERO_CHECKPOINT_SECONDS" in kzero.refuses(*TABLE, **checkpoint_every("soon"))


def test_the_sample_journal_resumes(kzero, out):
    shutil.copytree(FIXTURES / "table.kzero-resume", folder_of(out))
    assert "30 of 60 rows" in resume(kzero, TABLE, out)


@pytest.fixture
def sample(out):
    """The request of the sample checkpoints, which are put in place."""
    shutil.copytree(FIXTURES / "values.kzero-resume", folder_of(out))
    return ["eval", "c(4,2)", "c(3,1)", "c(4,9)", "c(2,1/2+i)", "--digits", 600]


def test_the_sample_checkpoints_resume(kzero, out, sample):
    found = checkpoints(out)
    assert {label.split()[3] for label, _ in found.values()} == {
        "boundary", "heads", "map", "direction"}
    message = resume(kzero, sample, out)
    assert message.count("\n") == 1 and f"checkpoints: {len(found)}" in message


def test_a_cross_check_catches_a_wrong_digit_in_a_sealed_checkpoint(kzero, out, sample):
    path, = (path for path, (label, _) in checkpoints(out).items() if "boundary" in label)
    digits = path.read_bytes().split(b"\n")[4][100:120]
    reseal(path, digits, digits[::-1])
    message = kzero.refuses(*sample, "--output", out, "--resume", "--cross-check", status=3)
    assert "the cross-check failed" in message and not out.exists()


def test_bad_checkpoints_are_named_and_not_used(kzero, out, sample):
    damaged, short, foreign, newer = sorted(checkpoints(out))[:4]
    flip(damaged, 400)
    os.truncate(short, 400)
    reseal(foreign, b"--digits 600", b"--digits 601")
    reseal(newer, b"checkpoint 1", b"checkpoint 2")
    message = resume(kzero, sample, out, "--quiet")
    for path, words in [(damaged, "is damaged"), (short, "is damaged"),
                        (foreign, "is a checkpoint of another"), (newer, "has format version 2")]:
        assert f"'{path}' {words}" in message
