"""Executing the L5X: the MVI56-MCM and MVI56E-MCM receive exactly the configured values."""
import random

import pytest

from support.logix.plants import MCM56, ordinary
from support.logix.runtime import wrap
from support.logix.station import Station, scenario

ANY, WORD = range(65536), range(4000)
# A port's 28 words in the module's order: the label, the tag's member, and the values to draw from.
PORT = [
    ("Enable", "Enabled", (0, 1)), ("Type", "Type", (0,)), ("Float Flag", "FloatFlag", (0, 1)),
    ("Float Start", "FloatStart", range(32768)), ("Float Offset", "FloatOffset", WORD),
    ("Protocol", "Protocol", (0, 1)), ("Baud Rate", "Baudrate", (300, 9600, 19200)), ("Parity", "Parity", range(5)),
    ("Data Bits", "DataBits", range(5, 9)), ("Stop Bits", "StopBits", (1, 2)), ("RTS On", "RTSOn", ANY),
    ("RTS Off", "RTSOff", ANY), ("Minimum Response Delay", "MinResp", ANY), ("Use CTS Line", "UseCTS", (0, 1)),
    ("Slave Address", "SlaveID", range(1, 248)), ("Bit Input Offset", "BitInOffset", WORD),
    ("Word Input Offset", "WordInOffset", WORD), ("Output Offset", "OutOffset", WORD),
    ("Hold Offset", "HoldOffset", WORD), ("Command Count", "CmdCount", None),
    ("Minimum Command Delay", "MinCmdDelay", ANY), ("Command Error Pointer", "CmdErrPtr", None),
    ("Response Timeout", "RespTO", ANY), ("Retry Count", "RetryCount", range(11)),
    ("Error Delay Counter", "ErrorDelayCntr", ANY), ("Use Guard Band", None, ANY),
    ("Inter Character Delay", "InterCharacterDelay", ANY), ("Function 99 Offset", "Fcn99Offset", WORD)]
COMMAND = "Enable IntAddress PollInt Count Swap Node Func DevAddress"


def signed(words):
    return [wrap(word, 16) for word in words]


class Settings:
    """Random settings, as the text of a .cfg and as the words that the module must get."""

    def __init__(self, counts, seed):
        rng = random.Random(seed)
        self.fail_count, self.status_pointer = rng.choice(ANY), rng.choice((-1, 4900))
        self.text = f"Backplane Fail Count: {self.fail_count}\nError/Status Block Pointer: {self.status_pointer}\n"
        self.ports, self.commands = {}, {}
        for port, count in enumerate(counts, 1):
            fixed = {"CmdCount": count, "CmdErrPtr": rng.choice((-1, 3000 + 400 * port))}
            values = [rng.choice(choices) if choices else fixed[member] for _, member, choices in PORT]
            rows = [[rng.randrange(3), rng.choice(WORD), rng.choice(ANY), 2 * rng.randint(1, 25), rng.randrange(4),
                     rng.randint(1, 247), 16, rng.randrange(65000)] for _ in range(count)]
            self.ports[port], self.commands[port] = signed(values), [signed(row) for row in rows]
            self.text += f"[MCM Port {port}]\n" + "".join(f"{each[0]}: {value}\n" for each, value in zip(PORT, values))
            self.text += f"[Modbus Port {port} Commands]\nSTART\n"
            self.text += "".join(" ".join(map(str, row)) + "\n" for row in rows) + "END\n"

    def check(self, station):
        (read_start, read_count), (write_start, write_count) = *station.plant.inbound, *station.plant.outbound
        definition = signed([write_start, write_count, read_start, read_count, self.fail_count, self.status_pointer])
        module = station.module
        assert (module.definition, module.ports, module.commands) == (definition, self.ports, self.commands)
        assert station.members("CONFIG.ModDef", "WriteStartReg WriteRegCnt ReadStartReg ReadRegCnt BPFail "
                               "ErrStatPtr") == definition
        for port, words in self.ports.items():
            for (_, member, _), word in zip(PORT, words):
                assert not member or station[f"CONFIG.Port{port}.{member}"] == word
            for index, row in list(enumerate(self.commands[port]))[::24]:
                assert station.members(f"CONFIG.Port{port}MasterCmd[{index}]", COMMAND) == row


USUAL = Settings((51, 26), 0)


@scenario(MCM56, sections=USUAL.text)
def test_the_configuration_arrives_at_each_start(station):
    USUAL.check(station)
    station.module.restart()
    station.check_paging()
    USUAL.check(station)


@pytest.mark.parametrize("module, counts", [
    ("MVI56-MCM", (0, 0)), ("MVI56-MCM", (100, 1)), ("MVI56-MCM", (25, 100)),
    ("MVI56E-MCM", (0, 24)), ("MVI56E-MCM", (325, 101)), ("MVI56E-MCM", (300, 325))])
def test_every_command_arrives(module, counts):
    settings = Settings(counts, sum(counts))
    station = Station(ordinary(module, sections=settings.text), sum(counts))
    station.check_paging()
    settings.check(station)
    for commands in station.members("CONFIG", "Port1MasterCmd Port2MasterCmd"):
        assert len(commands) == station.module.most_commands


@pytest.mark.parametrize("rate, codes", [(38400, (38, 384)), (57600, (57, 576)), (115, (115, 1152))])
def test_a_baud_rate_too_large_for_an_int_is_shortened(rate, codes):
    station = Station(ordinary("MVI56E-MCM", sections=f"[MCM Port 1]\nBaud Rate: {rate}\n"))
    station.settle()
    assert station.module.ports[1][6] in codes


@scenario(MCM56, sections=USUAL.text)
def test_an_edit_of_the_tag_takes_effect_at_a_warm_boot(station):
    station["CONFIG.Port2MasterCmd[25].DevAddress"], station["CONFIG.Port1.RespTO"] = -11868, 750
    station["CONTROL.WarmBoot"] = True
    station.run(500)
    station.settle()
    assert (station.module.commands[2][25][7], station.module.ports[1][22]) == (-11868, 750)


@scenario(MCM56, seeds=2, sections=USUAL.text)
def test_a_start_of_the_controller_restarts_only_a_module_that_differs_from_the_tag(station):
    """The first and the last word of each piece that the ladder compares."""
    def boots_at_a_start():
        station.module.boots.clear()
        station.plc.prescan()
        station.run(10)
        station.bench.run_until(lambda: not station["UTIL.Confirming"] and not station["UTIL.Mismatch"])
        station.settle()
        return len(station.module.boots)

    members = ["ModDef.WriteStartReg", "ModDef.ErrStatPtr"]
    for port, last in ((1, 50), (2, 25)):
        members += [f"Port{port}.Enabled", f"Port{port}.Fcn99Offset", f"Port{port}MasterCmd[0].Enable",
                    f"Port{port}MasterCmd[9].DevAddress", f"Port{port}MasterCmd[{last}].DevAddress"]
    assert boots_at_a_start() == 0
    for member in members:
        station[f"CONFIG.{member}"] ^= 1
        assert boots_at_a_start() == 1, member
    assert boots_at_a_start() == 0


@scenario(MCM56)
def test_a_refusal_is_shown_until_the_module_accepts(station):
    errors = "ModuleCfgErr Port1CfgErr Port2CfgErr"
    station.module.refusal = [0x88, 0x020, 0x801]
    station.module.restart()
    station.run(9000)
    assert station.members("STATUS", errors) == station.module.refusal
    assert not any(station["UTIL.Fresh"]), "blocks keep coming, but ReadData stands still"
    station["CONFIG.Port1.RetryCount"] = 7
    station.run(10)
    station.module.refusal = None
    station.check_paging()
    assert station.module.ports[1][23] == 7
    assert station.members("STATUS", errors) == [0, 0, 0]
