"""Executing the L5X: a running plant takes a changed plan, whatever the import keeps and whatever restarts."""
import random
import re

import pytest

from support.logix.modules.network import signature
from support.logix.running import NEXT_FILE, RunningPlant, tag_names
from support.mvic import DATA, run
from support.planning import Built, device, is_written, point

MNETCR, MNETC, MCM, MCM69 = "MVI56E-MNETCR", "MVI56E-MNETC", "MVI56E-MCM", "MVI69-MCM"
MNET, MNETR, MCMR = "MVI56E-MNET", "MVI56E-MNETR", "MVI56E-MCMR"
WITH_BITS = (MNETCR, MNETC)
SET_BY_OPERATOR = 500  # added to a written point's first value


def listed(unit, offset, writes=False, kind="int16", **more):
    """A written point starts with the value that its register would read as, so each value names its register."""
    more.update({"access": "write", "initial": signature(unit, offset)} if writes else {})
    return point(f"P{offset}", "holding", offset, kind, **more)


def build(folder, module, plan, settings=None, quiet=True, **plc):
    """`plan` has the points of each unit. The lock is in the folder."""
    built = Built(folder, {"module": module, "lock": "plant.lock", **(settings or {}), **({"plc": plc} if plc else {}),
                           "devices": [device(module, unit, points, model=f"Model{unit}")
                                       for unit, points in plan.items()]}, emit="cfg,header,l5x",
                  quiet=quiet and "aoi" not in plc)
    l5x = (built.folder / "plant.L5X").read_bytes()
    if plc.get("aoi") == "vendor":  # The AOI that mvic makes of the bare .cfg stands in for ProSoft's.
        run("build", built.folder / "plant.cfg", "-o", folder / "bare", "--emit", "l5x", "--no-config-tag")
        l5x = (folder / "bare" / "plant.L5X").read_bytes() + NEXT_FILE + l5x
    return l5x, built.cfg


def drawn_plans(rng, modes):
    """Points are removed and added in one change, and the new ones come first, so every member moves."""
    def drawn(unit, offsets, writes):
        more = {"write": rng.choice(modes)} if writes else {}
        return [listed(unit, offset, writes, rng.choice(("int16", "uint16")), **more) for offset in offsets]

    old = {unit: drawn(unit, (0, 1, 10), False) + drawn(unit, (100, 101, 110), True) for unit in (1, 2)}
    new = {unit: drawn(unit, [120], True) + drawn(unit, [20], False)
           + [each for each in points if each["offset"] not in (rng.choice((1, 10)), rng.choice((100, 101, 110)))]
           for unit, points in old.items()}
    if rng.random() < 0.5:
        new[3] = drawn(3, [0], False) + drawn(3, [100], True) + [listed(3, 200, count=190)]
    return old, new


def all_in_order(plant, plan):
    return all(plant.plc[f"Dev{unit}.CommOk"] for unit in plan)


def assert_read_right(plant, unit, points):
    for each in points:
        value = plant.plc[f"Dev{unit}.{each['name']}"]
        first = value[0] if isinstance(value, list) else value
        assert is_written(each) or first == signature(unit, each["offset"]), f"CommOk is on over Dev{unit}.{each}"


def enter_values(plant, plan):
    """As an operator would. Return what each register should then get."""
    wanted = {(unit, each["offset"]): signature(unit, each["offset"]) + SET_BY_OPERATOR
              for unit, points in plan.items() for each in points if is_written(each)}
    for (unit, offset), value in wanted.items():
        plant.plc[f"Dev{unit}.P{offset}"] = value
    return wanted


def registers(plant):
    return {(unit, address): value for unit, address, value in plant.network.written}


def run_until_right(plant, plan):
    wanted = enter_values(plant, plan)
    plant.run_until(lambda: all_in_order(plant, plan) and wanted.items() <= registers(plant).items(), within=200000)
    for unit, points in plan.items():
        assert_read_right(plant, unit, points)


class Change:
    """One change of a plant, with the checks that hold in every scan of it."""

    def __init__(self, folder, module, seed, plc):
        self.module, self.random = module, random.Random(f"{module} {seed}")
        self.has_stamps = plc.get("aoi") != "vendor"
        last_mode = "on-change" if self.has_stamps and module != MNETR else "always"  # doubtful on the MNETR
        self.old, self.new = drawn_plans(self.random, ("always", "always", last_mode))
        first = build(folder, module, self.old, **plc)
        self.l5x, self.cfg = build(folder, module, self.new, **plc)
        self.plant = RunningPlant(*first, self.random.randrange(1000))
        self.plant.network.slowest = self.random.choice((0, 0, 900))
        self.in_controller, self.module_is_new, self.checked = self.old, False, 0
        self.plant.watch = self.watch

    def watch(self):
        plant = self.plant
        for unit, address, value in plant.network.written[self.checked:]:
            assert value - signature(unit, address) in (0, SET_BY_OPERATOR) or value == 0, (unit, address, value)
        self.checked = len(plant.network.written)
        for unit, points in self.in_controller.items():
            if plant.plc[f"Dev{unit}.CommOk"]:
                assert not plant["UTIL.Mismatch"]
                assert_read_right(plant, unit, self.vouched_for(unit, points))

    def vouched_for(self, unit, points):
        """A module with a .cfg cannot tell which it holds. One with command bits shows whether it has the new ones."""
        if self.module == MCM or self.module_is_new == (self.in_controller is self.new):
            return points
        assert self.module not in WITH_BITS or self.module_is_new, "CommOk is on before the module has the commands"
        return []

    def run_roughly(self, milliseconds):
        """Either side may restart in any scan."""
        for _ in range(milliseconds // self.plant.bench.scan_time):
            if self.random.random() < 0.01:
                self.random.choice((self.plant.module.restart, self.plant.plc.prescan))()
            self.plant.scan()

    def load_module(self):
        self.plant.network.load(self.cfg)
        self.plant.run(3500)  # the devices' tags still have what the old .cfg read
        self.module_is_new = True

    def load_controller(self):
        plant, rng = self.plant, self.random
        if not self.has_stamps:
            plant.import_again(self.l5x, lambda name: name.startswith("Dev") or name.endswith("_Status"))
            self.in_controller = self.new
            return
        kept = {name for name in tag_names(self.l5x) if rng.random() < rng.choice((0.5, 1))}
        plant.import_again(self.l5x, kept.__contains__, by_name=rng.random() < 0.5)
        self.in_controller = self.new
        self.run_roughly(rng.choice((100, 1000, 15000)))
        causes = [plant[f"UTIL.Old{name}Tag"] for name in ("Module", "Config", "Device")]
        assert causes == [plant.tag in kept, f"{plant.tag}_Config" in kept, bool(kept & {"Dev1", "Dev2"})]
        if self.module != MCM and rng.random() < 0.5:
            enter_values(plant, self.new)
            plant["CONTROL.AcceptStamp"] = plant["UTIL.LogicStamp"]
        else:
            plant.import_again(self.l5x, lambda name: False)


def change_a_plant(folder, module, seed, **plc):
    change = Change(folder, module, seed, plc)
    run_until_right(change.plant, change.old)
    steps = [change.load_module, change.load_controller]
    for step in steps if seed % 2 else reversed(steps):
        change.run_roughly(change.random.randrange(3000))
        step()
        change.plant.run(change.random.choice((0, 25000)))
    change.run_roughly(10000)
    run_until_right(change.plant, change.new)


@pytest.mark.parametrize("module, seed", [(module, seed) for module in (MNETCR, MNETC, MCM) for seed in range(4)]
                         + [(module, seed) for module in (MCM69, MNET, MNETR, MCMR) for seed in range(2)])
def test_no_register_gets_another_points_value_and_comm_ok_does_not_lie(tmp_path, module, seed):
    """With an odd seed, the module's download comes first. Seeds 1 and 2 have the program export."""
    change_a_plant(tmp_path, module, seed, export="program" if seed % 4 in (1, 2) else "rung")


@pytest.mark.parametrize("module, seed, export", [(MNETC, 0, "program"), (MNETCR, 1, "rung"), (MCMR, 1, "program")])
def test_nor_beside_prosofts_aoi(tmp_path, module, seed, export):
    """There the devices' tags must keep their values by name, as nothing notices if they do not."""
    change_a_plant(tmp_path, module, seed, export=export, aoi="vendor")


PUMP = {1: [listed(1, 2), listed(1, 100, True)]}
PUMP_WITH_RAMP = {1: [listed(1, 89, True), *PUMP[1]]}


def write_area(plant):
    return [page.words for page in plant.module.writes.values()]


@pytest.mark.parametrize("module", [MNETC, MCM])
@pytest.mark.parametrize("kept, cause", [
    ("{}", "OldModuleTag"), ("{}_Config", "OldConfigTag"), ("Dev1", "OldDeviceTag")])
def test_one_old_tag_stops_the_data_and_says_so(tmp_path, module, kept, cause):
    plant = RunningPlant(*build(tmp_path, module, PUMP), 0)
    run_until_right(plant, PUMP)
    before = write_area(plant)
    plant.import_again(build(tmp_path, module, PUMP_WITH_RAMP)[0], lambda name: name == kept.format(plant.tag))
    plant.plc["Dev1.P100"] = 7
    plant.run(15000)
    assert [name for name, value in plant["UTIL"].items() if re.fullmatch("Old.*Tag", name) and value] == [cause]
    assert plant.plc[f"{plant.tag}_AOI"] == {"EnableIn": True, "EnableOut": True, "Alive": True, "Mismatch": True}
    assert write_area(plant) == before and not plant.plc["Dev1.CommOk"] and not plant.module.boots


@pytest.mark.parametrize("module", [MNETCR, MCM])
def test_what_the_program_changes_is_no_mismatch(tmp_path, module):
    l5x, cfg = build(tmp_path, module, PUMP)
    plant = RunningPlant(l5x, cfg, 1, habits={"delay": 0}, counts_blocks=True)
    run_until_right(plant, PUMP)
    member, value = ("CONFIG.Port1.RespTO", 750) if module == MCM else ("CONTROL.WriteCmdBits[29]", 5)
    plant[member] = value
    plant.plc.set_bytes("Dev1", bytes(plant.plc.type_of("Dev1").size))
    plant.watch = lambda: plant["UTIL.Mismatch"] and pytest.fail("a mismatch")
    plant.run(1000)
    if module == MCM:  # as a program does that changes CONFIG
        plant["CONTROL.WarmBoot"] = True
        plant.run(8000)
        plant.module.boots.clear()
    plant.plc.prescan()
    run_until_right(plant, PUMP)
    assert plant[member] == value and not plant.module.boots


@pytest.mark.parametrize("by_name", [True, False])
def test_the_tags_of_the_first_release_have_no_stamp(tmp_path, by_name):
    """Members that the old tag lacks, as the stamp, may get the new file's values."""
    l5x, cfg = build(tmp_path, MNETCR, PUMP)
    plant = RunningPlant((DATA / "format-1" / "pump.L5X").read_bytes(), cfg, 0, habits={"asks_for_null": True})
    plant.run(5000)
    plant.import_again(l5x, by_name=by_name)
    plant.run(3000)
    assert plant["UTIL.OldModuleTag"] and not any(plant.module.command_bits)
    plant["CONTROL.AcceptStamp"] = plant["UTIL.LogicStamp"]
    run_until_right(plant, PUMP)


def test_old_rungs_beside_the_new_ones_send_nothing(tmp_path):
    """Studio 5000 refuses them in one routine, as their labels clash. In two it does not."""
    module, old = MNETC, {1: [listed(1, 2), listed(1, 100, True), listed(1, 110, True)]}
    first, cfg = build(tmp_path, module, old)
    (tmp_path / "plant.lock").unlink()
    second = build(tmp_path, module, {1: [*old[1][:2], {**old[1][2], "offset": 90}]})[0]
    plant = RunningPlant(first + b"\n", cfg, 0)
    start, end = second.index(b"<Tags"), second.index(b"</Tags>") + len(b"</Tags>")
    plant.plc.import_rungs(second[:start] + second[end:])
    plant.run(20000)
    assert plant["UTIL.Mismatch"] and not any(map(any, write_area(plant)))
