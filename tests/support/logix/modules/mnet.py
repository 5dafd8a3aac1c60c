"""The Modbus TCP clients. The MNETCR is from its manual, section 5.2; the MNETC from excerpts of its own."""
from .backplane import Module, random_words
from .mnetc_blocks import MnetcBlocks
from .pass_through import PassThrough

CLIENTS = 30
STATUS_WORDS = 45  # in the database, judging by the highest Backplane Error/Status Pointer


class Mnet(Module):
    registers = 5000
    reset_block = None
    has_command_bits = False

    def __init__(self, cfg, habits, random):
        super().__init__(cfg, habits, random)
        self.address = [192, 168, 0, 250]
        self.command_bits = None   # as the processor last sent them
        self.bits_at_start = [0] * CLIENTS   # not in any manual
        self.reported_bits = [-1] * CLIENTS  # those that the status shows when they are on
        self.queue_room = 16
        # For each client, 10 words of status and then 16 of its command error list.
        self.clients = [random_words(random, 26) for _ in range(CLIENTS)]

    def start(self):
        self.page_database(self.area("Read"), self.area("Write"))
        if self.cfg.flag("Initialize Output Data"):
            self.initialize_output(1000)
        if self.has_command_bits:
            self.take_bits(self.bits_at_start)

    def act(self, now):
        pointer = int(self.cfg.text("Backplane Error/Status Pointer", -1))
        if pointer >= 0 and self.paging and not self.stopped:
            # No manual has the block's layout. Every one that is known starts with the scan counter.
            scans = self.random.randrange(8)  # it passes 0 far more often than a real one
            self.database[pointer:pointer + STATUS_WORDS] = [scans, *self._junk[:STATUS_WORDS - 1]]
        super().act(now)

    def take_bits(self, words):
        self.command_bits = list(words)
        self.status[7:37] = [word & mask for word, mask in zip(words, self.reported_bits)]

    def serve(self, block_id, words):
        if 2000 <= block_id < 2000 + CLIENTS:
            self.requests.append(("event", block_id - 2000, words[1:12]))
            return self._reply_with(block_id, [min(1, self.queue_room)])
        if 3000 <= block_id < 3000 + CLIENTS:
            self.requests.append(("client status", block_id - 3000))
            return self._reply_with(block_id, [block_id, *self.clients[block_id - 3000]])
        if 5001 <= block_id <= 5016:
            self.requests.append(("command control", words[1], words[2:2 + block_id - 5000]))
            return self._reply_with(block_id, [min(block_id - 5000, self.queue_room)])
        if block_id in (9990, 9991):
            return self._serve_address(block_id, words)
        if block_id == self.reset_block:
            self.requests.append(("reset status",))
            return self.block(block_id) if self.habits.answers_reset else None
        return super().serve(block_id, words)

    def _reply_with(self, block_id, words):
        return self.block(block_id, contents=[(self.data_at, words)])

    def _serve_address(self, block_id, words):
        if block_id == 9990:
            self.address = words[1:5]
        self.requests.append(("set address" if block_id == 9990 else "get address",))
        # Unlike the MNETCR's other blocks, these two have the wanted write block in word 1. Its manual also
        # calls the word of the read ID spare.
        unmarked = self.habits.other_reply_ids and isinstance(self, Mvi56Mnetcr)
        return self.block(0 if unmarked else block_id, contents=[(0, [0, self.write_cycle[0], *self.address])])


class Mvi56Mnetcr(Mnet):
    input_words, output_words, block_words = 42, 42, 40
    write_id_at, data_at, read_id_at = 0, 1, 41
    status_words = 37  # the scan counter, 6 block counters, 30 words of command bits
    reset_block, has_command_bits = 9971, True

    def read_ids(self):
        return [self.habits.null_block, *self.reads] if self.reads else [0, -1]

    def write_ids(self):
        return self.cycle(self.writes, self.habits.asks_for_null)

    def status_contents(self, read_id):
        return [(1, self.status)] if read_id <= 0 else []

    def take_extras(self, block_id, words):
        if block_id <= 0:  # assumed: the manual does not say how the bits travel
            self.take_bits(words[1:31])


class Mvi56Mnetc(MnetcBlocks, PassThrough, Mnet):
    input_words, output_words, block_words = 250, 248, 200
    write_id_at, data_at, read_id_at = 1, 2, 249
    status_words = 40  # as the MNETCR's, then 2 words of product code and the version
    reset_block, has_command_bits = 9997, True

    def status_contents(self, read_id):
        return [(202, self.status)]

    def take_extras(self, block_id, words):
        self.take_bits(words[201:231])  # assumed


class Mvi56eMnetc(Mvi56Mnetc):
    registers = 10000

    def status_contents(self, read_id):
        """From firmware 2.05, block 0 repeats block 1 when that is the only one."""
        repeated = [(2, self.reads[1].words)] if read_id == 0 and len(self.reads) == 1 else []
        return repeated + super().status_contents(read_id)
