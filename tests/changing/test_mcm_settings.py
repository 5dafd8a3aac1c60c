"""Executing the L5X: an MVI56(E)-MCM runs only with the settings that CONFIG has."""
import pytest

from changing.test_second_import import MCM, PUMP, PUMP_WITH_RAMP, assert_read_right, build, listed, run_until_right
from support.logix.running import RunningPlant


def test_an_mcm_rereads_the_settings_of_a_project_that_was_saved_while_it_ran(tmp_path):
    """Every stamp in that project agrees, but the module has since been given another."""
    l5x, cfg = build(tmp_path, MCM, PUMP)
    plant = RunningPlant(l5x, cfg, 0, counts_blocks=True)
    run_until_right(plant, PUMP)
    saved = plant.saved()
    (tmp_path / "plant.lock").unlink()
    plant.import_again(build(tmp_path, MCM, PUMP_WITH_RAMP)[0], lambda name: False)
    run_until_right(plant, PUMP_WITH_RAMP)
    plant.run(5000)
    plant.import_again(l5x, saved=saved)
    plant.scan()
    assert plant["UTIL.ConfigUnread"] and plant["UTIL.Mismatch"]
    run_until_right(plant, PUMP)
    assert len(plant.module.boots) == 2
    assert {value for _, address, value in plant.network.written if address == 89} <= {0, 1090, 1590}


def test_an_mcm_gets_no_settings_from_an_old_tag(tmp_path):
    plant = RunningPlant(*build(tmp_path, MCM, PUMP), 0)
    plant.import_again(build(tmp_path, MCM, PUMP_WITH_RAMP)[0])
    plant.scan()
    plant["CONTROL.AcceptStamp"] = plant["UTIL.LogicStamp"]
    plant.run(15000)
    assert plant["UTIL.OldModuleTag"] and plant.module.definition is None


def running(folder, module, plan, seed, **habits):
    plant = RunningPlant(*build(folder, module, plan), seed, habits={"delay": 0, **habits}, counts_blocks=False)
    plant.module.wants_echo = bool(seed % 2)
    run_until_right(plant, plan)
    return plant


def scattered(count, last):
    return {1: [*(listed(1, 2 * n) for n in range(count - 2)), listed(1, last), listed(1, 900, True)]}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("module, count", [(MCM, 2), (MCM, 11), (MCM, 112), ("MVI56-MCM", 100)])
def test_an_older_project_is_noticed_though_the_count_of_blocks_is_the_same(tmp_path, module, count, seed):
    """The two differ in one word of one command. The model's count stands still, as if it had come round."""
    old, new = scattered(count, 500), scattered(count, 600)
    plant = running(tmp_path, module, old, seed)
    l5x, saved = plant.l5x, plant.saved()
    (tmp_path / "plant.lock").unlink()
    plant.import_again(build(tmp_path, module, new)[0], lambda name: False)
    run_until_right(plant, new)
    plant.import_again(l5x, saved=saved)
    plant.watch = lambda: plant.plc["Dev1.CommOk"] and assert_read_right(plant, 1, old[1])
    plant.scan()
    assert plant["UTIL.Confirming"] and not plant["UTIL.Mismatch"]
    run_until_right(plant, old)
    assert len(plant.module.boots) == 2


@pytest.mark.parametrize("seed", range(4))
def test_a_module_with_the_right_settings_goes_on_and_gets_no_data_until_that_is_known(tmp_path, seed):
    plant = running(tmp_path, MCM, scattered(30, 500), seed)
    plant["CONFIG.Port1MasterCmd[30].Count"] = 9  # beyond CmdCount
    plant.plc.prescan()
    plant.plc["Dev1.P900"] = 7
    plant.watch = lambda: plant["UTIL.Mismatch"] and pytest.fail("a mismatch")
    plant.scan()
    assert plant.run_until(lambda: not plant["UTIL.Confirming"] or plant.network.written[-1].value == 7) < 6000
    assert not plant["UTIL.Confirming"]
    plant.run_until(lambda: plant.plc["Dev1.CommOk"] and plant.network.written[-1].value == 7, within=200000)
    assert plant.module.read_backs == 1 and not plant.module.boots


@pytest.mark.parametrize("scan_time, count", [(100, 2), (700, 320)])
def test_neither_a_slow_scan_nor_the_programs_own_requests_restart_it(tmp_path, scan_time, count):
    """The controller stops while the reply to a request is in the input data."""
    plant = RunningPlant(*build(tmp_path, MCM, scattered(count, 700)), 0, scan_time, habits={"delay": 0},
                         counts_blocks=True)
    plant.run_until(lambda: any(plant["UTIL.Fresh"]))
    plant["CONTROL.CmdControl"] = {"Trigger": True, "CmdQty": 1}
    plant.run_until(lambda: plant.module.inputs[249] == 5001)
    plant.plc.prescan()
    plant.watch = lambda: plant.__setitem__("CONTROL.ReadBack.Trigger", False)  # as an OTE does
    plant.scan()
    assert plant["UTIL.Confirming"]
    plant.run_until(lambda: not plant["UTIL.Confirming"])
    assert not plant["UTIL.Mismatch"] and not plant.module.boots


@pytest.mark.parametrize("fault", ["drop", "swallow", "stall", "repeat"])
def test_a_module_that_does_not_send_its_settings_back_is_restarted(tmp_path, fault):
    plant = running(tmp_path, MCM, PUMP, 1)
    module = plant.module
    plant.plc.prescan()
    if fault in ("drop", "swallow"):
        setattr(module, fault, 1)
    else:
        plant.run_until(lambda: plant["UTIL.LastRead"] == -6001)
        if fault == "stall":
            module._reading_back[0] = (-1234, module._reading_back[0][1])  # it waits for an ID that never comes
        else:
            module._reading_back.extend(list(module._reading_back) * 100)
    plant.scan()
    run_until_right(plant, PUMP)
    assert len(module.boots) == 1


@pytest.mark.parametrize("seed", range(2))
def test_the_controller_may_stop_again_while_the_settings_come_back(tmp_path, seed):
    plant = running(tmp_path, MCM, PUMP, seed)
    for scans in (1, 2, 3, 4, 5, 15, 29, 30, 31, 32):
        plant.plc.prescan()
        plant.run(scans * plant.bench.scan_time)
        plant.plc.prescan()
        plant.scan()
        run_until_right(plant, PUMP)
