"""On a module with command bits, a lock that gains a command moves the module's status block to a word that was 0."""
import random
import re
import shutil

import pytest

from plan.test_lock import build, scattered
from support import mvic
from support.planning import device, point, read_commands, write_source

MNETCR, MNETC = "MVI56E-MNETCR", "MVI56E-MNETC"
POINTER = "Backplane Error/Status Pointer"
STATUS_WORDS = 45  # the MNETCR manual, 2.2.4, lets the pointer reach 4955 of 5000


def pointer(built):
    return int(built.setting(POINTER))


def step(folder, *offsets, module=MNETCR, **settings):
    return build(folder, module, [device(module, 1, scattered(*offsets))], **settings)


def run_build(folder, devices, *options, module=MNETCR, status=0, **settings):
    source = write_source(folder, {"module": module, "lock": "plant.lock", **settings, "devices": devices})
    return mvic.run("build", source, "-o", folder / "out", "--emit", "cfg", *options, status=status)


def data_words(built):
    lists = [int(word) for word in re.findall(r"Command Error Pointer *: *(\d+)", built.cfg)]
    return ({command.internal + item for command in built.commands for item in range(command.count)}
            | {word + index for word in lists for index in range(16)})


def status_words(built):
    return set(range(pointer(built), pointer(built) + STATUS_WORDS)) if pointer(built) >= 0 else set()


@pytest.mark.parametrize("module", [MNETCR, MNETC])
@pytest.mark.parametrize("seed", range(3))
def test_its_first_word_is_one_that_no_earlier_build_sent_anything_in(tmp_path, module, seed):
    rng, points, builds = random.Random(seed), {1: [], 2: [], 3: []}, []
    for offset in range(0, 3000, 100):
        unit = rng.choice(list(points))
        writes = {"access": "write"} if rng.random() < 0.3 else {}
        points[unit].append(point(f"P{offset}", "holding", offset, "int16", count=rng.choice((2, 3, 30)), **writes))
        if len(points[unit]) > 2 and rng.random() < 0.3:
            points[unit].pop(rng.randrange(len(points[unit]) - 1))
        built = build(tmp_path, module, [device(module, unit, each) for unit, each in points.items() if each])
        for old in builds:
            assert pointer(built) in built.area(False)
            assert pointer(built) not in (data_words(old) | status_words(old)) & set(old.area(False))
            # Nor does the old logic show its counters, if the module is loaded first.
            assert not status_words(built) & set(old.area(False)) & data_words(old)
        assert not status_words(built) & (data_words(built) | set(built.area(True)))
        builds.append(built)


def test_only_a_new_command_moves_it_and_by_one_word(tmp_path):
    assert pointer(step(tmp_path, 0, 1)) == pointer(step(tmp_path, 0)) == -1
    built = step(tmp_path, 0, 10)
    assert (pointer(built), built.area(False)) == (39, range(40))
    lock = (tmp_path / "plant.lock").read_text()
    assert pointer(step(tmp_path, 10, 0)) == 39 and (tmp_path / "plant.lock").read_text() == lock
    assert pointer(step(tmp_path, 10)) == 39
    assert pointer(step(tmp_path, 10, 20, 30)) == 38


def test_a_command_on_another_client_or_the_rest_of_a_split_one_is_new(tmp_path):
    step(tmp_path, 0, 1, 2)
    assert pointer(step(tmp_path, 0, 2)) == 39
    assert pointer(build(tmp_path, MNETCR, [device(MNETCR, 1, scattered(0, 2), client=7)])) != 39


@pytest.mark.parametrize("module", ["MVI56E-MNET", "MVI56E-MCM"])
def test_other_modules_keep_their_pointer(tmp_path, module):
    step(tmp_path, 0, module=module)
    step(tmp_path, 0, 10, module=module)
    assert "status_word" not in (tmp_path / "plant.lock").read_text()


def test_a_full_read_area_grows_by_a_block(tmp_path):
    full = [point("Many", "holding", 0, "int16", count=24)]
    assert build(tmp_path, MNETCR, [device(MNETCR, 1, full)]).area(False) == range(40)
    built = build(tmp_path, MNETCR, [device(MNETCR, 1, [*full, point("Set", "holding", 99, "int16", access="write")])])
    assert (pointer(built), built.area(False)) == (79, range(80))


def test_it_does_not_start_in_the_rest_of_a_short_last_block(tmp_path):
    step(tmp_path, 0, read_register_count=50)
    assert pointer(step(tmp_path, 0, 10, read_register_count=80)) == 49
    assert pointer(step(tmp_path, 0, 10, 20, read_register_count=80)) == 48


def test_it_gives_way_to_a_row_of_your_own(tmp_path):
    step(tmp_path, 0)
    assert pointer(step(tmp_path, 0, 10)) == 39
    built = step(tmp_path, 0, 10, clients={5: {"error_status_pointer": 60}}, read_register_count=80)
    assert pointer(built) == 79


def test_build_says_where_it_is_only_when_it_moves(tmp_path):
    said = [run_build(tmp_path, [device(MNETCR, 1, scattered(*offsets))], "-Wall", "-Werror")
            for offsets in ((0,), (0, 10), (0, 10))]
    assert [f"{POINTER} is now 39" in done.stdout for done in said] == [False, True, False]
    assert not any(done.stderr for done in said)


@pytest.mark.parametrize("settings, remedy, kept", [
    ({"error_status_pointer": -1}, "leave the module's 'error_status_pointer' out", -1),
    ({"error_status_pointer": 2000}, "leave the module's 'error_status_pointer' out", 2000),
    ({"read_register_count": 40, "write_register_start": 40, "write_register_count": 40},
     "make room", -1)])
def test_where_it_cannot_move_build_gives_the_safe_order_and_fails_nothing(tmp_path, settings, remedy, kept):
    said = [run_build(tmp_path, [device(MNETCR, 1, scattered(*offsets))], "-Werror", "--quiet", **settings).stderr
            for offsets in ((0,), (0, 10), (0, 10))]
    assert ["download to the module first, or " + remedy in each for each in said] == [False, True, False]
    assert re.search(rf"{POINTER} *: {kept}\b", (tmp_path / "out" / "plant.cfg").read_text())


@pytest.mark.parametrize("hindrance, word", [({"error_status_pointer": -1}, "37"), ({"read_register_count": 19}, "79")])
def test_once_the_hindrance_is_gone_it_gets_a_word_that_it_has_not_had(tmp_path, hindrance, word):
    """A count of 19 leaves words 19-39 in the rest of a short block."""
    def said(*offsets, **settings):
        done = run_build(tmp_path, [device(MNETCR, 1, scattered(*offsets))], **settings)
        return re.findall(r"is now (\d+)", done.stdout), "download to the module first" in done.stderr

    many = (0, 10, 20, 30, 40)
    assert [said(*many[:count]) for count in (1, 2, 3)] == [([], False), (["39"], False), (["38"], False)]
    assert [said(*many[:3], **hindrance) for _ in range(2)] == [([], True), ([], False)]
    assert [said(*many, read_register_count=40, error_status_pointer=-1) for _ in range(2)] == [([], True), ([], False)]
    assert [said(*many) for _ in range(2)] == [([word], False), ([], False)]


@pytest.mark.parametrize("module, settings, sizes", [
    (MNETCR, {"read_register_count": 40}, (2, 2, 20)), (MNETC, {"read_register_count": 210}, (2, 90, 90, 2, 2, 8)),
    (MNETC, {"read_register_start": 0, "write_register_start": 200, "write_register_count": 200}, (2, 2, 100, 70))])
def test_it_moves_no_point_and_keeps_none_from_fitting(tmp_path, module, settings, sizes):
    def commands(folder, **more):
        folder.mkdir()
        points = [point(f"P{n}", "holding", 1000 * n, "int16", count=size) for n, size in enumerate(sizes)]
        for count in range(1, len(sizes) + 1):
            run_build(folder, [device(module, 1, points[:count])], "-Werror", module=module, **settings, **more)
        return read_commands((folder / "out" / "plant.cfg").read_text())

    assert commands(tmp_path / "with") == commands(tmp_path / "without", error_status_pointer=-1)


def test_a_note_on_the_cfg_does_not_just_say_to_move_it(tmp_path):
    step(tmp_path, 0)
    said = mvic.run("check", "-Wall", step(tmp_path, 0, 10).folder / "plant.cfg")
    assert "leave it if mvic made this file" in said.stdout + said.stderr


def test_diff_shows_the_pointer_and_no_moved_data(tmp_path):
    step(tmp_path, 0)
    (tmp_path / "old.cfg").write_text(step(tmp_path, 0, 10).cfg)
    (tmp_path / "new.cfg").write_text(step(tmp_path, 0, 10, 20).cfg)
    for new in ("new.cfg", "plant.yaml"):
        said = mvic.run("diff", "old.cfg", new, cwd=tmp_path, status=1).stdout
        assert f"changed {POINTER}: 39 -> 38" in said and "0 warnings" in said


@pytest.mark.parametrize("target, kept", [("MVI56E-MNETCR", True), (MNETC, True), ("MVI56E-MNET", False)])
def test_a_migration_keeps_it_where_the_new_module_has_command_bits(tmp_path, target, kept):
    for offsets in ((0,), (0, 10)):
        step(tmp_path, *offsets, module="MVI56-MNETCR")
    said = mvic.run("migrate", "plant.yaml", "--to", target, "-o", "new", "-Wall", cwd=tmp_path).stderr
    assert "status block" not in said and "pointer" not in (tmp_path / "new" / "plant.yaml").read_text()
    cfg = mvic.run("convert", "new/plant.yaml", "--to", "cfg", cwd=tmp_path).stdout
    assert re.search(r"Error/Status Pointer *: (\S+)", cfg)[1] == ("39" if kept else "-1")


def test_a_kept_lock_with_a_status_word_is_left_as_it_is(tmp_path):
    shutil.copytree(mvic.DATA / "lock-version-1-status", tmp_path, dirs_exist_ok=True)
    lock = (tmp_path / "plant.lock").read_text()
    mvic.run("build", "plant.yaml", "--emit", "cfg", "-o", "out", cwd=tmp_path)
    assert (tmp_path / "plant.lock").read_text() == lock
    assert re.search(rf"{POINTER} *: 78\b", (tmp_path / "out" / "plant.cfg").read_text())


@pytest.mark.parametrize("word", ["80", "-2", "x", "[]"])
def test_a_status_word_outside_the_read_area_is_an_error_in_its_line(tmp_path, word):
    shutil.copytree(mvic.DATA / "lock-version-1-status", tmp_path, dirs_exist_ok=True)
    lock = tmp_path / "plant.lock"
    lock.write_text(lock.read_text().replace("status_word: 78", f"status_word: {word}"))
    said = mvic.run("check", "plant.yaml", cwd=tmp_path, status=1)
    assert re.search(r"plant.lock:7:\d+: error: .*\[lock-format\]", said.stdout + said.stderr)
