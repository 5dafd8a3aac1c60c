"""Counts what twenty meters cost on each scan, and the blocks that their values take on the way.

`python3 -m support.scan_cost` prints the table of docs/internals/performance.md.
"""
import re
import tempfile
from collections import namedtuple
from pathlib import Path

from support.logix import Bench, Controller, Habits
from support.planning import Built, device, point

MODULE = "MVI56E-MNETC"
MOST_IDLE, MOST_EVER = 400, 900
Cost = namedtuple("Cost", "idle silent worst")


class Meters:
    """Twenty meters of 38 floats, one integer and one written point each, from the controller's first scan."""

    def __init__(self, folder, export, written="uint16", added=0, **more):
        """The last `added` meters come with a second build, under a lock."""
        points = [*(point(f"Value{n}", "holding", 2 * n, "float32") for n in range(38)),
                  point("State", "holding", 76, "uint16"),
                  point("Limit", "holding", 200, written, access="write", **more)]
        meters = [device(MODULE, unit, points, model="Meter") for unit in range(1, 21)]
        lock = ("--lock", folder / f"{export}.lock") if added else ()
        for devices in [meters[:-added], meters] if added else [meters]:
            self.built = Built(folder, {"module": MODULE, "devices": devices}, "--export", export, *lock,
                               emit="cfg,header,l5x")
        self.bench = Bench(plc=Controller(counting=True))
        self.module = self.bench.add((self.built.folder / "plant.L5X").read_bytes(), self.built.cfg)
        self.plc = self.bench.plc

    def _scans(self, delay):
        """(whether a block came, instructions) for the scans of 15 s, in which one meter fails for a while.

        One written point changes in every scan, and all of them do in every fiftieth.
        """
        self.module.habits = Habits(delay=delay)
        error_word = int(self.built.setting("Command Error Pointer"))
        for scan in range(150):
            self.module.database[error_word] = -11 if 50 <= scan < 100 else 0
            for unit in [3] if scan % 50 else range(1, 21):
                self.plc[f"Dev{unit}.Limit"] = scan + 1
            before = self.plc.runtime.instructions
            self.bench.scan()
            yield self.plc["MNETC.UTIL.NewBlock"], self.plc.runtime.instructions - before

    def cost(self):
        """The greatest counts: with a block on every fourth scan, on every scan, on none, and on every scan again.

        The controller then goes to Run again. A first scan counts among all scans, but not among those with no
        new block.
        """
        self.bench.scan_time = 100
        scans = [*self._scans(delay=300), *self._scans(delay=0)]
        idle = max(count for new, count in scans[1:] if not new)
        self.module.stopped = True
        silence = list(self._scans(delay=0))
        self.module.stopped = False
        scans += [*silence, *self._scans(delay=0)]
        self.plc.prescan()
        scans += self._scans(delay=0)
        self.bench.scan_time = 10
        return Cost(idle, max(count for new, count in silence if not new), max(count for _, count in scans))

    def cost_of_change(self):
        """The same, while the module's status block is not where the ladder looks for it, and then when it is."""
        self.module.load(re.sub(r"(Backplane Error/Status Pointer *:) \d+", r"\1 -1", self.built.cfg))
        waiting = self.cost()
        assert self.plc["MNETC.UTIL.OldCommands"]
        self.module.load(self.built.cfg)
        self.bench.run(4000)
        loaded = self.cost()
        assert not self.plc["MNETC.UTIL.OldCommands"]
        return Cost(*map(max, waiting, loaded))

    def _most_blocks(self, change, arrived):
        """The most blocks that a change takes, wherever in the module's round it is made."""
        most = 0
        self.module.habits = Habits()
        for phase in range(self.module.round_length):
            self.bench.run_until(lambda: self.module.exchanges % self.module.round_length == phase)
            start = self.module.exchanges
            change(1000 + phase)
            self.bench.run_until(lambda: arrived(1000 + phase))
            most = max(most, self.module.exchanges - start)
        return most

    def blocks_to_tag(self):
        word = self.built.place("Dev20", "State") // 16
        return self._most_blocks(lambda value: self.module.database.__setitem__(word, value),
                                 lambda value: self.plc["Dev20.State"] == value)

    def blocks_to_module(self):
        words = {name: self.built.place(name, "Limit") // 16 for name in ("Dev1", "Dev20")}

        def change(value):
            for name in words:
                self.plc[f"{name}.Limit"] = value
        return self._most_blocks(change, lambda value: all(self.module.database[at] == value for at in words.values()))


def main():
    with tempfile.TemporaryDirectory() as folder:
        both = [Meters(Path(folder), export) for export in ("rung", "program")]
        costs = [meters.cost() for meters in both]
        changed = [Meters(Path(folder), export, added=1).cost_of_change() for export in ("rung", "program")]
        rows = [("Instructions on a scan with no new block", [cost.idle for cost in costs], MOST_IDLE),
                ("The same once the module has fallen silent", [cost.silent for cost in costs], MOST_IDLE),
                ("Instructions on the worst scan", [cost.worst for cost in costs], MOST_EVER),
                ("With the last meter added under a lock: no new block, or silent",
                 [max(cost.idle, cost.silent) for cost in changed], MOST_IDLE),
                ("The same plant's worst scan", [cost.worst for cost in changed], MOST_EVER),
                ("Blocks from a register in the module to its tag", [meters.blocks_to_tag() for meters in both], None),
                ("Blocks from a written tag to the module", [meters.blocks_to_module() for meters in both], None)]
    print("| Twenty meters, at most | Rungs | Program | Goal | |\n|---|---|---|---|---|")
    for what, figures, most in rows:
        goal = f"at most {most} | {'met' if max(figures) <= most else 'missed'}" if most else "|"
        print(f"| {what} | {figures[0]} | {figures[1]} | {goal} |")


if __name__ == "__main__":
    main()
