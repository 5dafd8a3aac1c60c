"""Executing the L5X: when commands run, and when CommOk comes on, after either side has started."""
import pytest

from changing.test_second_import import MCM, MCM69, MNETC, MNETCR, WITH_BITS, assert_read_right, build, listed
from support.logix.datatypes import DINT
from support.logix.modules.network import TIMEOUT, Write, signature
from support.logix.running import RunningPlant
from support.planning import Built, device, findings, point

# The last point is several blocks after the first, on either module.
WIDE = {1: [listed(1, 0), listed(1, 10, True), listed(1, 20, True, count=450), listed(1, 480, True)]}


@pytest.mark.parametrize("asks_for_null", [False, True])
@pytest.mark.parametrize("module", WITH_BITS)
def test_no_write_goes_out_before_its_data(tmp_path, module, asks_for_null):
    """The module polls faster than it pages, and restarts at several points of its round of blocks."""
    plant = RunningPlant(*build(tmp_path, module, WIDE), asks_for_null, bits_on_at_start=False, counts_blocks=False,
                         habits={"asks_for_null": asks_for_null, "delay": 900 if module == MNETC else 0})
    for scans in range(0, 13, 4):
        plant.run_until(lambda: Write(1, 480, 1481) in plant.network.written[-600:])
        assert all(write.value for write in plant.network.written)
        plant.run(scans * plant.bench.scan_time)
        plant.module.restart()
        plant.network.written.clear()


@pytest.mark.parametrize("asks_for_null", [False, True])
@pytest.mark.parametrize("asks_again", [False, True])
def test_bits_that_the_mnetcr_never_reports_do_not_starve_its_data(tmp_path, asks_again, asks_for_null):
    plant = RunningPlant(*build(tmp_path, MNETCR, WIDE), 0, reports_unlisted=False,
                         habits={"asks_for_null": asks_for_null, "asks_again": asks_again, "delay": 0})
    plant["CONTROL.WriteCmdBits[9]"] = 1
    plant.run_until(lambda: plant.plc["Dev1.CommOk"])
    plant.watch = lambda: plant.plc["Dev1.CommOk"] or pytest.fail("CommOk fell")
    for value in (1, 2, 3):
        plant.module.unasked = 0
        plant.plc["Dev1.P10"] = plant.plc["Dev1.P480"] = value
        plant.run(4 * plant.module.round_length * plant.bench.scan_time)
        assert (asks_for_null or plant.module.unasked) and plant.module.command_bits[9] == 1
        assert [page.words[0] for page in plant.module.writes.values()][0] == value
        assert value in list(plant.module.writes.values())[-1].words


@pytest.mark.parametrize("module", WITH_BITS)
def test_comm_ok_needs_the_bit_reported_and_a_pass_after_it(tmp_path, module):
    plant = RunningPlant(*build(tmp_path, module, {1: [listed(1, 0), listed(1, 10)]}), 2, bits_on_at_start=False)
    plant["CONTROL.WriteCmdBits[0]"] = 0b01
    plant.watch = lambda: plant.plc["Dev1.CommOk"] and assert_read_right(plant, 1, [listed(1, 0), listed(1, 10)])
    plant.run(30000)
    plant["CONTROL.WriteCmdBits[0]"], plant.network.slowest = 0b11, 900
    plant.run_until(lambda: plant.plc["Dev1.CommOk"])
    plant["CONTROL.WriteCmdBits[0]"] = 0b10
    assert plant.run_until(lambda: not plant.plc["Dev1.CommOk"]) < 2000


@pytest.mark.parametrize("module", [MNETCR, MNETC, MCM, MCM69])
def test_comm_ok_waits_for_a_command_behind_a_dead_device(tmp_path, module):
    points = [listed(0, 10 * index) for index in range(7)]
    same_list = {"client": 0} if module in WITH_BITS else {}
    built = Built(tmp_path, {"module": module, "devices": [
        device(module, unit, points, poll="4s", **same_list) for unit in (1, 2)]}, emit="cfg,header,l5x")
    plant = RunningPlant((built.folder / "plant.L5X").read_bytes(), built.cfg, 3, 250, waits_an_interval=True,
                         counts_blocks=True)
    plant.network.dead, plant.network.slowest = {1}, 900

    def watch():
        assert not plant.plc["Dev1.CommOk"]
        if plant.plc["Dev2.CommOk"]:
            assert_read_right(plant, 2, points)

    plant.watch = watch
    # A short restart shows only in the count of blocks, which not every module has in every block.
    for down_for in (3000, 300, 0) if module in (MNETC, MCM) else (3000, 0):
        plant.run_until(lambda: plant.plc["Dev2.CommOk"], within=200000)
        if down_for:
            plant.module.restart(down_for)
            plant.run(down_for + 1000)
    assert (plant.plc["Dev1.LastError"], plant.plc["Dev2.LastError"]) == (TIMEOUT, 0)
    plant.network.dead, plant.watch = set(), lambda: None
    plant.run_until(lambda: plant.plc["Dev1.CommOk"])
    assert plant.plc["Dev1.LastError"] == TIMEOUT


@pytest.mark.parametrize("module", [MCM, MCM69])
def test_the_count_of_responses_ends_a_long_wait(tmp_path, module):
    """Thirty commands could take a minute and a half. The second device's turn comes only after its interval."""
    plan = {1: [listed(1, 10 * index) for index in range(29)], 2: [listed(2, 0)]}
    built = Built(tmp_path, {"module": module, "ports": {1: {"response_timeout": 1000, "retry_count": 2}}, "devices": [
        device(module, 1, plan[1]), device(module, 2, plan[2], poll="15s")]}, emit="cfg,header,l5x")
    plant = RunningPlant((built.folder / "plant.L5X").read_bytes(), built.cfg, 0, waits_an_interval=True,
                         counts_responses=True)
    plant.watch = lambda: [assert_read_right(plant, n, plan[n]) for n in plan if plant.plc[f"Dev{n}.CommOk"]]
    for _ in range(2):
        assert plant.run_until(lambda: plant.plc["Dev1.CommOk"]) < 12000
        assert plant.run_until(lambda: plant.plc["Dev2.CommOk"]) < 20000
        plant.module.restart()
        plant.run(3500)


def test_a_point_keeps_a_name_that_a_status_member_would_have(tmp_path):
    plant = RunningPlant(*build(tmp_path, MNETC, {1: [point("lasterror", "holding", 4, "int16")]}), 0)
    plant.run_until(lambda: plant.plc["Dev1.CommOk"])
    assert (plant.plc["Dev1.LastError"], plant.plc["Dev1.LastError1"]) == (signature(1, 4), 0)


def test_a_bit_that_is_read_keeps_its_value_when_the_controller_goes_to_run(tmp_path):
    plant = RunningPlant(*build(tmp_path, MNETCR, {1: [point("Ready", "holding", 0, "bit", bit=0)]}), 0)
    plant.run_until(lambda: plant.plc["Dev1.Ready"])
    plant.plc.prescan()
    plant.watch = lambda: plant.plc["Dev1.Ready"] or pytest.fail("the bit fell")
    plant.run(1000)


def on_change(unit, offset, **more):
    return {**listed(unit, offset, True, write="on-change"), **more}


def sent(plant, milliseconds=6000):
    plant.network.written.clear()
    plant.run(milliseconds)
    return sorted(plant.network.written)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("module", WITH_BITS)
def test_an_on_change_write_goes_once_for_each_change_and_start(tmp_path, module, seed):
    plan = {1: [on_change(1, 0), on_change(1, 10, initial=0)], 2: [listed(2, 5), on_change(2, 0)]}
    plant = RunningPlant(*build(tmp_path, module, plan), seed, bit_overrides_enable=True)
    assert sent(plant, 10000) == [(1, 0, 1001), (2, 0, 2001)]
    plant.plc["Dev1.P10"], plant.plc["Dev2.P0"] = 7, 0
    assert sent(plant) == [(1, 10, 7), (2, 0, 0)]
    plant["CONTROL.ResetStatus"] = True
    assert sent(plant) == []
    plant.module.restart()
    plant.plc["Dev1.P0"] = 0  # a change while the module is down
    assert sent(plant, 10000) == [(1, 0, 0), (1, 10, 7)]
    plant.module.drop, plant.plc["Dev1.P0"] = 1, 8  # the request is lost
    assert sent(plant, 10000) == [(1, 0, 8)]
    assert plant.plc["Dev1.CommOk"] or plant.run_until(lambda: plant.plc["Dev1.CommOk"])


@pytest.mark.parametrize("module", WITH_BITS)
def test_an_on_change_write_goes_again_only_if_the_module_has_restarted(tmp_path, module):
    """So it is with the conditional write of the other modules. The last command has the sign bit of its word."""
    plan = {1: [on_change(1, 10 * index, initial=0) for index in range(15)] + [on_change(1, 150)]}
    plant = RunningPlant(*build(tmp_path, module, plan), 0, counts_blocks=True, habits={"delay": 0})
    assert sent(plant) == [(1, 150, 1151)]
    plant.plc.prescan()
    assert sent(plant) == []
    plant.module.stopped, plant.plc["Dev1.P0"] = True, 4  # as when the connection to a remote chassis is lost
    plant.run(6000)
    plant.module.stopped = False
    assert sent(plant) == [(1, 0, 4)]
    plant.module.restart(0)  # while the controller is stopped
    plant.plc.prescan()
    assert sent(plant) == [(1, 0, 4), (1, 150, 1151)]


@pytest.mark.parametrize("scans", range(1, 9))
def test_a_change_to_zero_outlasts_a_stop_of_the_controller(tmp_path, scans):
    plant = RunningPlant(*build(tmp_path, MNETC, {1: [on_change(1, 0), on_change(1, 10)]}), 0, habits={"delay": 0})
    assert len(sent(plant)) == 2
    plant.plc["Dev1.P0"] = plant.plc["Dev1.P10"] = 0
    early = sent(plant, scans * plant.bench.scan_time)
    plant.plc.prescan()
    assert {*early, *sent(plant, 3000)} == {(1, 0, 0), (1, 10, 0)}


def test_a_status_block_whose_ids_are_both_0_counts_too(tmp_path):
    """It looks like blank input data, but with one block each way the MNETCR may never send another."""
    plant = RunningPlant(*build(tmp_path, MNETCR, {1: [on_change(1, 0)]}), 0,
                         habits={"null_block": 0, "asks_again": False})
    plant.run(8000)
    for _ in range(3):  # each request shifts the write blocks against the read blocks
        plant.plc.prescan()
        plant.plc["Dev1.P0"] += 1
        assert sent(plant) == [(1, 0, plant.plc["Dev1.P0"])]


def test_many_on_change_writes_take_turns_and_each_goes_once(tmp_path):
    plan = {unit: [listed(unit, 5), on_change(unit, 0)] for unit in range(1, 21)}
    plant = RunningPlant(*build(tmp_path, MNETC, plan), 0, habits={"delay": 0})
    assert sent(plant, 12000) == [(unit, 0, signature(unit, 0)) for unit in plan]
    for units in ([20], [1, 7, 13]):
        for unit in units:
            plant.plc[f"Dev{unit}.P0"] = unit
        assert sent(plant, 4000) == [(unit, 0, unit) for unit in units]


def test_a_number_that_an_import_has_left_in_the_aoi_faults_nothing(tmp_path):
    """Its local tags have changed since mvic 0.1.0, and may get the old values by their order."""
    plant = RunningPlant(*build(tmp_path, MNETC, {1: [on_change(1, 0)]}), 0)
    instance = plant.plc.type_of("MNETC_AOI")
    data = bytearray(plant.plc.bytes_of("MNETC_AOI"))
    for member in instance.members.values():
        if member.type is DINT:
            data[member.offset:member.offset + 4] = (-9000).to_bytes(4, "little", signed=True)
    plant.plc.set_bytes("MNETC_AOI", data)
    assert sent(plant, 10000) == [(1, 0, 1001)]


@pytest.mark.parametrize("clients", [31, 32767, -1])
def test_nor_does_a_count_of_clients_that_the_program_has_overwritten(tmp_path, clients):
    plant = RunningPlant(*build(tmp_path, MNETC, {1: [on_change(1, 0)]}), 0)
    assert sent(plant, 10000) == [(1, 0, 1001)]
    plant["UTIL"] = {"ChangeClients": clients, "ClientsToSearch": 100}
    assert sent(plant) == []


def test_an_on_change_write_of_several_blocks_goes_whole(tmp_path):
    plant = RunningPlant(*build(tmp_path, MNETCR, {1: [on_change(1, 0, count=100)]}), 1)
    assert sent(plant, 10000) == [(1, address, 1001) for address in range(100)]
    for value in range(1, 5):
        plant.plc["Dev1.P0"] = [value] * 100
        assert sent(plant, 3100) == [(1, address, value) for address in range(100)]


def test_a_point_that_keeps_changing_holds_up_no_other(tmp_path):
    plan = {1: [on_change(1, 0), on_change(1, 10), listed(1, 20, True)], 2: [on_change(2, 0)]}
    plant = RunningPlant(*build(tmp_path, MNETC, plan), 0)
    plant.run(8000)
    plant.watch = lambda: plant.plc.__setitem__("Dev1.P0", plant.random.randrange(1, 900))
    plant.plc["Dev1.P10"] = plant.plc["Dev1.P20"] = plant.plc["Dev2.P0"] = 999
    assert {(1, 10, 999), (1, 20, 999), (2, 0, 999)} <= set(sent(plant))


def test_coils_that_share_a_word_change_on_their_own(tmp_path):
    def coils(*offsets):
        return {1: [point(f"C{n}", "coil", n, "bool", access="write", write="on-change") for n in offsets]}

    build(tmp_path, MNETC, coils(0, 1, 2))
    plant = RunningPlant(*build(tmp_path, MNETC, coils(0, 2)), 0)
    plant.bench.run(8000)
    plant.plc["Dev1.C2"] = True
    plant.bench.run(3000)
    assert plant.module.requests == [("command control", 0, [1])]


@pytest.mark.parametrize("module, refused", [(MNETC, True), (MNETCR, True), (MCM, False)])
def test_on_change_needs_our_aoi_where_the_ladder_sends_it(tmp_path, module, refused):
    source = {"module": module, "devices": [device(module, 1, [on_change(1, 0)])], "plc": {"aoi": "vendor"}}
    assert ("point-access" in [finding["rule"] for finding in findings(tmp_path, source)]) == refused


@pytest.mark.parametrize("module, settings, writes, noted", [
    (MNETC, {}, True, True), (MNETC, {}, False, False), (MNETC, {"failure_flag_count": 10}, True, False),
    (MCM, {"backplane_fail_count": 0}, True, True), ("MVI94-MBM", {}, True, True)])
def test_writes_without_a_fail_count_get_a_note(tmp_path, module, settings, writes, noted):
    source = {"module": module, **settings, "devices": [device(module, 1, [listed(1, 0, writes)])]}
    notes = [each["severity"] for each in findings(tmp_path, source, "-Wall") if each["rule"] == "no-fail-count"]
    assert notes == ["note"] * noted
