"""The two exports with devices: their routines, which points a scan converts, and what a scan costs."""
import re
import xml.etree.ElementTree as ElementTree

import pytest

from support import mvic
from support.logix import Bench, VerifyError
from support.planning import Built, device, point, write_source
from support.scan_cost import MOST_EVER, MOST_IDLE, Meters

BOTH = pytest.mark.parametrize("export", ["rung", "program"])
MODULE = "MVI56E-MNETCR"  # with blocks of 40 words
POINTS = [point("Levels", "input", 0, "int16", count=50), point("Flows", "input", 100, "uint32", count=25),
          point("Steps", "holding", 0, "int16", count=45, access="write"),
          point("Totals", "holding", 100, "int32", count=21, access="write")]


def build(folder, export, *options, module=MODULE, units=(1, 2), points=POINTS):
    source = {"module": module, "devices": [device(module, unit, points, model="Tank") for unit in units]}
    built = Built(folder, source, "--export", export, *options, emit="cfg,header,l5x")
    built.l5x = (built.folder / "plant.L5X").read_bytes()
    return built


def assert_all_travels(bench, module, built, names, base):
    expected = {}
    for number, name in enumerate(names):
        values = list(range(base + 100 * number, base + 100 * number + 50))
        first = {listed["name"]: built.place(name, listed["name"]) // 16 for listed in POINTS}
        wide = [word for value in values for word in (0, value)]
        module.database[first["Levels"]:first["Levels"] + 50] = values
        module.database[first["Flows"]:first["Flows"] + 50] = wide[:50]
        bench.plc[name] = {"Steps": values[:45], "Totals": values[:21]}
        expected[name] = first, values, wide
    bench.settle()
    for name, (first, values, wide) in expected.items():
        assert (bench.plc[f"{name}.Levels"], bench.plc[f"{name}.Flows"]) == (values, values[:25])
        assert module.database[first["Steps"]:first["Steps"] + 45] == values[:45]
        assert module.database[first["Totals"]:first["Totals"] + 42] == wide[:42]


@BOTH
@pytest.mark.parametrize("name", [MODULE, "MVI56E-MCM", "MVI94-MBM"])
def test_points_of_many_blocks_travel_both_ways(tmp_path, export, name):
    built, bench = build(tmp_path, export, module=name), Bench(racing=True)
    module = bench.add(built.l5x, built.cfg)
    bench.settle()
    for base in (1000, 2000):
        assert_all_travels(bench, module, built, ["Dev1", "Dev2"], base)


@BOTH
def test_a_scan_of_twenty_meters_keeps_to_its_budget(tmp_path, export):
    meters = Meters(tmp_path, export)
    cost = meters.cost()
    assert cost.idle <= MOST_IDLE and 300 < cost.worst <= MOST_EVER  # A block's 100 floats take 300.
    assert meters.blocks_to_tag() <= meters.module.round_length + 1
    assert meters.blocks_to_module() <= 3


def test_so_it_does_before_and_after_the_module_gets_a_new_meter(tmp_path):
    cost = Meters(tmp_path, "program", added=1).cost_of_change()
    assert max(cost.idle, cost.silent) <= MOST_IDLE and cost.worst <= MOST_EVER


@pytest.mark.parametrize("written, more", [("uint16", {"scale": 0.1}), ("float32", {"write": "on-change"})])
def test_so_it_does_with_written_points_that_take_more_work(tmp_path, written, more):
    cost = Meters(tmp_path, "program", written, **more).cost()
    assert max(cost.idle, cost.silent) <= MOST_IDLE and cost.worst <= MOST_EVER


@BOTH
def test_a_module_that_returns_gets_the_values_of_now(tmp_path, export):
    built, bench = build(tmp_path, export), Bench(scan_time=50)
    module = bench.add(built.l5x, built.cfg)
    bench.settle()
    module.restart(8000)
    bench.run(6000)
    words = []
    for name in ("Dev1", "Dev2"):
        bench.plc[f"{name}.Steps"] = [7] * 45
        words += range(built.place(name, "Steps") // 16, built.place(name, "Steps") // 16 + 45)
    bench.run_until(lambda: module.paging)
    start = module.exchanges
    bench.run_until(lambda: module.exchanges - start > len(module.writes))
    assert {module.database[word] for word in words} == {7}


@BOTH
def test_a_module_with_fewer_write_blocks_starves_none(tmp_path, export):
    built, bench = build(tmp_path, export), Bench()
    module = bench.add(built.l5x, re.sub(r"(Write Register Count *:) *\d+", r"\1 80", built.cfg))
    bench.settle()
    for name in ("Dev1", "Dev2"):
        bench.plc[name] = {"Steps": [-1] * 45, "Totals": [-1] * 21}
    bench.settle()
    assert module.database[built.area(True).start] == -1


def test_a_program_has_routines_for_the_module_and_each_device(tmp_path):
    root = ElementTree.fromstring(build(tmp_path, "program").l5x)
    [program] = root.iter("Program")
    logic = {routine.get("Name"): "".join(text.text for text in routine.iter("Text"))
             for routine in program.iter("Routine")}
    assert (root.get("TargetName"), program.get("MainRoutineName")) == ("MNETCR_Program", "MNETCR_Module")
    assert sorted(logic) == ["Dev1_Read", "Dev1_Write", "Dev2_Read", "Dev2_Write", "MNETCR_Module"]
    assert "Dev1.Flows" in logic["Dev1_Read"] and "Dev2" not in logic["Dev1_Read"] + logic["Dev1_Write"]
    assert "Local:1:I.Data" in logic["MNETCR_Module"] and ".Flows" not in logic["MNETCR_Module"]


@BOTH
def test_a_rung_names_every_tag_so_that_an_import_brings_it(tmp_path, export):
    root = ElementTree.fromstring(build(tmp_path, export).l5x)
    named = set(re.findall(r"\w+", " ".join(text.text for text in root.find(".//Programs").iter("Text"))))
    assert {tag.get("Name") for tag in root.iter("Tag")} <= named


def in_one_routine(first, second):
    """One export with the types, tags and rungs of both."""
    root, other = ElementTree.fromstring(first), ElementTree.fromstring(second)
    for path in ("Controller/DataTypes", "Controller/AddOnInstructionDefinitions", "Controller/Tags"):
        names = {each.get("Name") for each in root.find(path)}
        root.find(path).extend(each for each in other.find(path) if each.get("Name") not in names)
    rungs = root.find(".//Programs//RLLContent")
    rungs.extend(other.find(".//Programs//RLLContent"))
    for number, rung in enumerate(rungs):
        rung.set("Number", str(number))
    root.set("TargetCount", str(len(rungs)))
    return ElementTree.tostring(root)


@BOTH
def test_two_modules_run_in_one_controller(tmp_path, export):
    one = build(tmp_path, export, units=(1,))
    two = build(tmp_path, export, "--tag", "Second", "--slot", "2", units=(2,))
    bench = Bench()
    if export == "rung":
        bench.plc.add_module("Local:2", 42, 42)
        modules = [bench.add(in_one_routine(one.l5x, two.l5x), one.cfg)]
        modules.append(bench.plug_in(two.cfg, "Local:2", modules[0].habits))
    else:
        modules = [bench.add(one.l5x, one.cfg), bench.add(two.l5x, two.cfg, "Local:2")]
    bench.settle()
    assert_all_travels(bench, modules[0], one, ["Dev1"], 1000)
    assert_all_travels(bench, modules[1], two, ["Dev2"], 2000)


def test_a_second_program_takes_the_place_of_the_first(tmp_path):
    """The import keeps every tag, as it does by default."""
    old, new = (build(tmp_path, "program", units=(1,), points=[
        point("Speed", "holding", 0, "int16", access="write", scale=scale, initial=10)]) for scale in (0.5, 0.1))
    bench, word = Bench(), old.place("Dev1", "Speed") // 16
    module = bench.add(old.l5x, old.cfg)
    bench.settle()
    assert module.database[word] == 20
    root = ElementTree.fromstring(new.l5x)
    root.find("Controller/Tags").clear()
    bench.plc.import_rungs(ElementTree.tostring(root))
    bench.settle()
    assert module.database[word] == 100


def test_old_rungs_left_beside_the_new_do_not_verify(tmp_path):
    old, new = build(tmp_path, "rung"), build(tmp_path, "rung", points=[{**each, "offset": each["offset"] + 1}
                                                                        for each in POINTS])
    with pytest.raises(VerifyError, match="duplicate name"):
        Bench().add(in_one_routine(new.l5x, old.l5x), new.cfg)


@pytest.mark.parametrize("options", [("--export", "program"), ("--aoi", "vendor")])
@pytest.mark.parametrize("name", [MODULE, "MVI56E-MCM"])
def test_each_form_is_known_again_and_read_back(tmp_path, name, options):
    source = write_source(tmp_path, {"module": name, "devices": [device(name, 1, POINTS)]})
    for _ in range(2):
        mvic.run("build", source, "-o", tmp_path / "out", *options)
    assert mvic.canonical(tmp_path / "out/plant.L5X") == mvic.canonical(source)
