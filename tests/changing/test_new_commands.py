"""Executing the L5X: on a module with command bits, CommOk waits until the module has the plan's new commands."""
import pytest

from changing.test_second_import import MNETC, MNETCR, PUMP, WITH_BITS, build, listed, run_until_right
from support.logix.running import RunningPlant

ADDITIONS = {
    "read": {1: [*PUMP[1], listed(1, 50)]},
    "write": {1: [*PUMP[1], listed(1, 89, True)]},
    "on-change": {1: [*PUMP[1], listed(1, 89, True, write="on-change", initial=0)]},
    "device": {**PUMP, 2: [listed(2, 0, True, write="on-change")]},
    "block": {1: [*PUMP[1], listed(1, 300, count=190)]},
}


def assert_held_off(plant, plan, milliseconds=25000):
    """That is longer than any wait for a pass through the list."""
    plant.watch = lambda: any(plant.plc[f"Dev{unit}.CommOk"] for unit in plan) and pytest.fail("CommOk is on")
    plant.run(milliseconds)
    plant.watch = lambda: None


@pytest.mark.parametrize("addition", ADDITIONS)
@pytest.mark.parametrize("module", WITH_BITS)
def test_a_module_that_reports_every_bit_still_shows_that_it_lacks_a_command(tmp_path, module, addition):
    plan = ADDITIONS[addition]
    old = build(tmp_path, module, PUMP)[1]
    l5x, new = build(tmp_path, module, plan)
    plant = RunningPlant(l5x, old, len(addition), reports_unlisted=True)
    assert_held_off(plant, plan)
    assert plant["UTIL.OldCommands"] and not plant["UTIL.Mismatch"]
    plant.network.load(new)
    run_until_right(plant, plan)
    assert not plant["UTIL.OldCommands"]


@pytest.mark.parametrize("module, plc", [(MNETCR, {}), (MNETC, {"export": "program"}), (MNETC, {"aoi": "vendor"})])
def test_nor_does_any_earlier_build_pass_for_the_newest(tmp_path, module, plc):
    """As when a spare module goes in. Initialize Output Data gives it the read area that the newest one had."""
    points, cfgs = list(PUMP[1]), []
    for offset, count in ((10, 1), (20, 1), (30, 1), (300, 190), (40, 1)):
        points.append(listed(1, offset, count=count) if count > 1 else listed(1, offset))
        l5x, cfg = build(tmp_path, module, {1: points}, {"initialize_output_data": True}, **plc)
        cfgs.append(cfg)
    plant = RunningPlant(l5x, cfgs[-1], 1, reports_unlisted=True)
    for old in cfgs[:-1]:
        run_until_right(plant, {1: points})
        plant.network.load(old)
        plant.run(3000)
        assert_held_off(plant, [1], 30000)
        plant.network.load(cfgs[-1])


@pytest.mark.parametrize("module", WITH_BITS)
def test_comm_ok_stays_on_while_the_scan_counter_passes_0(tmp_path, module):
    build(tmp_path, module, PUMP)
    plant = RunningPlant(*build(tmp_path, module, ADDITIONS["read"]), 0)
    run_until_right(plant, ADDITIONS["read"])
    plant.watch = lambda: plant.plc["Dev1.CommOk"] or pytest.fail("CommOk fell")
    plant.run(10000)


def test_a_value_that_stands_still_in_that_word_is_no_status_block(tmp_path):
    """A row that has since been removed may have left it, and Initialize Output Data keeps it there."""
    old = build(tmp_path, MNETCR, PUMP)[1]
    plant = RunningPlant(build(tmp_path, MNETCR, ADDITIONS["read"])[0], old, 0, reports_unlisted=True)
    plant.run(4000)
    plant.module.database[39] = 1101
    assert_held_off(plant, [1])


def test_beside_prosofts_aoi_an_online_import_is_noticed_too(tmp_path):
    """No first scan follows it, and every tag keeps its values."""
    build(tmp_path, MNETC, PUMP, aoi="vendor")
    plant = RunningPlant(*build(tmp_path, MNETC, ADDITIONS["read"], aoi="vendor"), 0, reports_unlisted=True)
    run_until_right(plant, ADDITIONS["read"])
    plan = {**ADDITIONS["read"], 2: [listed(2, 0)]}
    plant.import_again(build(tmp_path, MNETC, plan, aoi="vendor")[0])
    plant.plc["MNETC_Status.Running"] = True
    assert_held_off(plant, plan)


def test_giving_up_the_status_block_turns_old_commands_off(tmp_path):
    """That is the way out if a module's block is not as assumed. The import keeps the tags' values."""
    old = build(tmp_path, MNETC, PUMP)[1]
    plant = RunningPlant(build(tmp_path, MNETC, ADDITIONS["read"])[0], old, 0)
    plant.run(5000)
    assert plant["UTIL.OldCommands"]
    l5x, new = build(tmp_path, MNETC, ADDITIONS["read"], {"error_status_pointer": -1}, quiet=False)
    plant.network.load(new)
    plant.import_again(l5x)
    plant.scan()
    plant["CONTROL.AcceptStamp"] = plant["UTIL.LogicStamp"]
    run_until_right(plant, ADDITIONS["read"])
    assert not plant["UTIL.OldCommands"]


def test_a_pointer_of_your_own_leaves_comm_ok_to_the_command_bits(tmp_path):
    settings = {"error_status_pointer": -1}
    old = build(tmp_path, MNETC, PUMP, settings)[1]
    l5x, new = build(tmp_path, MNETC, ADDITIONS["read"], settings, quiet=False)
    plant = RunningPlant(l5x, old, 0, reports_unlisted=False)
    assert_held_off(plant, [1])
    plant.network.load(new)
    run_until_right(plant, ADDITIONS["read"])
