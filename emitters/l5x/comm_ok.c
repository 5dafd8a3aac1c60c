/*
 * Builds the rungs of each device's CommOk and LastError. An error code of 0 also means "never
 * tried", so after a start a device waits for the longest that a pass through its command list can
 * take. To keep scans short, the rungs take turns: error codes are looked at when their block
 * arrives, and the rest when the last of the device's data does.
 */
#include "compiler/base/text.h"
#include "compiler/layout/layout.h"
#include "emitters/l5x/status.h"

enum {
    DEVICES_A_TURN = 4,     /* beside ProSoft's AOI, which does not show its blocks */
    RESTART_MS = 2000,      /* the shortest silence of a module that restarts */
    SLOWEST_BLOCK_MS = 40,  /* its scan counter may come only once in a round of blocks */
    MOST_RESPONSES = 16383, /* a count that has gone further has been zeroed */
    MICROSECONDS = 1000000, /* in a second */
    LONGEST_TIMER = 2000000000
};

struct watch {
    const struct status_builder *status;
    const struct plan *plan;
    bool knows_blocks;                  /* the AOI is ours, so a turn is a read block */
    const char *turn;                   /* the operand that says whose it is */
    const struct node *response_counts; /* the template's, for each client or port; or NULL */
};

static int read_block(const struct watch *watch, int word)
{
    return block_of_word(watch->status->config, watch->plan->read_data.start, word);
}

static int last_data_block(const struct watch *watch, const struct planned_command *command)
{
    return command->writes ? 0 : read_block(watch, (command_end_bit(command) - 1) / WORD_BITS);
}

/* The turn in which the device's CommOk can come on. */
static int device_turn(const struct watch *watch, const struct device *device)
{
    int turn = 0;

    if (!watch->knows_blocks)
        return (int)(device - watch->plan->devices.items) / DEVICES_A_TURN + 1;
    FOR_EACH (const struct planned_command, command, device->commands)
        turn = max_of(turn, last_data_block(watch, command));
    return turn ? turn : read_block(watch, device->commands.items->error_word);
}

static int error_turn(const struct watch *watch, const struct planned_command *command)
{
    return watch->knows_blocks ? read_block(watch, command->error_word)
                               : device_turn(watch, command->device);
}

static const char *error_code(const struct watch *watch, const struct planned_command *command)
{
    return data_element(watch->status->config, false, command->error_word);
}

/* How long the scan counter in the tag of ProSoft's AOI may stand still. */
static int longest_standstill(const struct watch *watch)
{
    const struct extent *area = &watch->plan->read_data;

    return RESTART_MS + SLOWEST_BLOCK_MS * read_block(watch, area->start + area->count - 1);
}

/*
 * It is not known whether a command's poll interval passes before its first poll. One second more
 * allows for the clock, which counts whole ones. Never below 2, as 1 has a meaning in CommWait.
 */
static int wait_seconds(const struct watch *watch, const struct device *device)
{
    const struct config *config = watch->status->config;
    int64_t pass = 0;

    FOR_EACH (const struct planned_command, command, device->commands) {
        int64_t each = scan_time_longest(config, command->channel, device->ip);
        pass = each > pass ? each : pass;
    }
    pass += (int64_t)1000 * device->poll * config->module->modbus.poll_unit_ms;
    if (!watch->knows_blocks)
        pass += (int64_t)1000 * longest_standstill(watch);
    return max_of((int)((pass + MICROSECONDS - 1) / MICROSECONDS) + 1, 2);
}

static void add_error_rung(const struct watch *watch, const struct device *device, int turn)
{
    const struct status_builder *status = watch->status;
    struct branch failed = {.legs.arena = status->arena};

    FOR_EACH (const struct planned_command, command, device->commands)
        if (error_turn(watch, command) == turn)
            branch_add(&failed, "NEQ(%s,0)MOV(%s,%s)", error_code(watch, command),
                       error_code(watch, command),
                       device_member(status, device, LAST_ERROR_MEMBER));
    if (failed.count)
        status_rung(status,
                    arena_printf(status->arena, "A command of %s has failed.", device->name),
                    "%sOTU(%s." COMM_OK_MEMBER ")", branch_text(&failed), device->name);
}

/* After a failure a serial module skips the device's next commands, so that pass does not count. */
static void add_not_polled_rung(const struct watch *watch, const struct device *device)
{
    const struct status_builder *status = watch->status;
    const char *wait = device_member(status, device, WAIT_MEMBER);
    struct branch reasons = {.legs.arena = status->arena};

    FOR_EACH (const struct planned_command, command, device->commands) {
        if (status->config->module->plc.command_bits && !command->on_change)
            branch_add(&reasons, "XIO(%s)",
                       command_bit(status, "STATUS.CmdBits", command->channel, command->index));
        if (section_number(command->channel, ROLE_SKIPPED_POLLS, 0) > 0)
            branch_add(&reasons, "NEQ(%s,0)NEQ(%s,0)", wait, error_code(watch, command));
    }
    if (reasons.count)
        status_rung(status, "The wait starts over while the module may not send all its commands.",
                    "%sMOV(-1,%s)", branch_text(&reasons), wait);
}

/* Tests the other read blocks that hold the device's error codes and its data. */
static void add_fresh_tests(const struct watch *watch, const struct device *device, int turn,
                            struct buffer *text)
{
    const struct extent *area = &watch->plan->read_data;
    int count = read_block(watch, area->start + area->count);
    bool *needed = NEW_ARRAY(text->arena, bool, (size_t)count + 1);

    FOR_EACH (const struct planned_command, command, device->commands) {
        needed[read_block(watch, command->error_word)] = true;
        for (int block = read_block(watch, command->first_bit / WORD_BITS);
             !command->writes && block <= last_data_block(watch, command); block++)
            needed[block] = true;
    }
    for (int block = 1; block <= count; block++)
        if (needed[block] && block != turn)
            buffer_printf(text, "XIC(%s.Fresh[%d].%d)", watch->status->util,
                          (block - 1) / DINT_BITS, (block - 1) % DINT_BITS);
}

/* The operand that counts the responses to the commands in the device's list; or NULL. */
static const char *response_count(const struct watch *watch, const struct device *device)
{
    const struct section *channel = device->commands.items->channel;
    size_t index = (size_t)(channel->number - channel->def->first);

    if (!watch->response_counts || index >= watch->response_counts->entries.count)
        return NULL;
    return arena_printf(watch->status->arena, "%s.%s", watch->status->tag,
                        watch->response_counts->entries.items[index].value->text);
}

/*
 * The longest pass of a long list takes minutes, so the module's count may end the wait sooner. It
 * is noted in the second turn after the poll interval, when it can be no older than that. Twice the
 * list's length allows for responses to commands that were sent out of turn.
 */
static void add_count_rung(const struct watch *watch, const struct device *device, int seconds)
{
    const struct status_builder *status = watch->status;
    const char *wait = device_member(status, device, WAIT_MEMBER);
    const char *noted = device_member(status, device, COUNT_MEMBER);
    const char *work = arena_printf(status->arena, "%s.Work", status->util);
    int64_t poll_ms = (int64_t)device->poll * status->config->module->modbus.poll_unit_ms;
    int enough = 2 * channel_command_count(device->commands.items->channel);
    struct branch steps = {.legs.arena = status->arena};

    branch_add(&steps, "GEQ(%s,0)SUB(%s,%s,%s)AND(%s,65535,%s)LIM(%d,%s,%d)MOV(2,%s)", noted, work,
               noted, work, work, work, enough, work, MOST_RESPONSES, wait);
    branch_add(&steps, "EQU(%s,-1)MOV(%s,%s)", noted, work, noted);
    branch_add(&steps, "LES(%s,-1)MOV(-1,%s)", noted, noted);
    status_rung(status,
                arena_printf(status->arena,
                             "The wait of %s ends early once its poll interval is over, and the "
                             "module has then counted %d responses.",
                             device->name, enough),
                "[LES(%s,0)MOV(-2,%s),GRT(%s,1)SUB(%s,%d,%s)GEQ(%s.Seconds,%s)AND(%s,65535,%s)%s]",
                wait, noted, wait, wait, seconds - (int)((poll_ms + 999) / 1000) - 1, work,
                status->util, work, response_count(watch, device), work, branch_text(&steps));
}

static void add_device_rungs(const struct watch *watch, const struct device *device, int turn)
{
    const struct status_builder *status = watch->status;
    struct arena *arena = status->arena;
    const char *wait = device_member(status, device, WAIT_MEMBER);
    int seconds = wait_seconds(watch, device);
    int stamp = watch->knows_blocks ? device_stamp(arena, device) : 0;
    struct buffer text = {.arena = arena};

    if (response_count(watch, device))
        add_count_rung(watch, device, seconds);
    status_rung(status,
                arena_printf(arena,
                             "After a start, %s waits %d s for a pass through its command list, "
                             "and then one more update for the results to arrive.",
                             device->name, seconds),
                "[EQU(%s,1)CLR(%s),GRT(%s,1)LEQ(%s,%s.Seconds)MOV(1,%s),"
                "LES(%s,0)ADD(%s.Seconds,%d,%s)]",
                wait, wait, wait, wait, status->util, wait, wait, status->util, seconds, wait);
    add_not_polled_rung(watch, device);
    /* The stamps were compared at the start. The user's logic may since have cleared the tag. */
    if (stamp)
        buffer_printf(&text, "MOV(%d,%s)", stamp, device_member(status, device, STAMP_MEMBER));
    buffer_printf(&text, "EQU(%s,0)", wait);
    if (watch->knows_blocks)
        add_fresh_tests(watch, device, turn, &text);
    FOR_EACH (const struct planned_command, command, device->commands)
        buffer_printf(&text, "EQU(%s,0)", error_code(watch, command));
    status_rung(
        status,
        arena_printf(
            arena,
            "%s is communicating once the wait is over, as long as each of its error codes is 0.",
            device->name),
        "%sOTE(%s." COMM_OK_MEMBER ")", buffer_text(&text), device->name);
}

/* The first turn after `turn` in which there is something to do, or 0. */
static int next_turn(const struct watch *watch, int turn)
{
    int next = INT32_MAX;

    FOR_EACH (const struct device, device, watch->plan->devices) {
        int own = device_turn(watch, device);

        next = own > turn ? min_of(next, own) : next;
        FOR_EACH (const struct planned_command, command, device->commands)
            if (error_turn(watch, command) > turn)
                next = min_of(next, error_turn(watch, command));
    }
    return next == INT32_MAX ? 0 : next;
}

static void add_turns(const struct watch *watch, const char *end)
{
    const struct status_builder *status = watch->status;
    struct turns turns = {status->arena, status->tag, "Status", watch->turn, .end = end};

    for (int turn = next_turn(watch, 0); turn; turn = next_turn(watch, turn))
        *LIST_ADD(status->arena, turns.numbers) = turn;
    for (size_t i = 0; i < turns.numbers.count; i++) {
        int turn = turns.numbers.items[i];

        turn_export(&turns, i,
                    arena_printf(status->arena, "The status of the devices of %s %d.",
                                 watch->knows_blocks ? "read block" : "turn", turn),
                    status->l5x);
        FOR_EACH (const struct device, device, watch->plan->devices) {
            add_error_rung(watch, device, turn);
            if (device_turn(watch, device) == turn)
                add_device_rungs(watch, device, turn);
        }
    }
}

static void add_vendor_tag(const struct status_builder *status)
{
    static const struct {
        const char *name, *type, *about;
    } members[] = {
        {"Silence", "TIMER", "Time since the module's scan counter last changed"},
        {"Second", "TIMER", "The part of a second that Seconds does not yet count"},
        {"Seconds", "DINT", "Seconds since Restarted"},
        {"Count", "DINT", "The scan counter, as last seen"},
        {"Turn", "DINT", "Which devices this scan looks at"},
        {"StatusWord", "DINT", "The word at which the module's status block was last found, or -1"},
        {"StatusCount", "DINT", "The latest value of the word where that block should start, or 0"},
        {"OldCommands", "BOOL", "The module has not shown that it has the newest commands"},
        {"Running", "BOOL", "Off in the first scan"},
        {"Restarted", "BOOL", "The controller is starting, or the module is silent"},
    };
    struct data_type type = {.about = "What CommOk needs beside ProSoft's AOI."};

    for (size_t i = 0; i < COUNT_OF(members); i++)
        type_add(status->arena, &type,
                 (struct member){members[i].name, predefined_type(members[i].type),
                                 .about = members[i].about});
    export_tag(status->l5x,
               (struct member){status->util, export_type(status->l5x, status->util, &type),
                               .about = type.about});
}

/*
 * The operand that changes while the module runs: in ProSoft's tag or in the input data. Or NULL.
 */
static const char *scan_counter(const struct status_builder *status)
{
    static const char input[] = "InputImage";
    const struct ladder_template *ladder = template_open(status->l5x, status->config);
    const char *path = ladder ? template_fill(ladder, NULL, "{scan_counter}") : "";
    struct plc plc = config_plc(status->config);

    if (text_starts_with(path, input))
        return arena_printf(status->arena, "%s:%d:I.Data%s", plc.rack, plc.slot,
                            path + sizeof input - 1);
    return *path ? arena_printf(status->arena, "%s.%s", status->tag, path) : NULL;
}

/* Works out what our own AOI shows in UTIL from the scan counter in the tag of ProSoft's. */
static void add_vendor_rungs(const struct watch *watch)
{
    const struct status_builder *status = watch->status;
    const char *counter = scan_counter(status);
    const char *own = status->util;
    const struct device *last = &watch->plan->devices.items[watch->plan->devices.count - 1];

    add_vendor_tag(status);
    if (counter)
        status_rung(
            status,
            arena_printf(status->arena,
                         "Time how long %s stays the same. It changes while the module runs.",
                         counter),
            "MOV(%d,%s.Silence.PRE)[NEQ(%s,%s.Count)MOV(%s,%s.Count)RES(%s.Silence),"
            "TON(%s.Silence,?,?)]",
            longest_standstill(watch), own, counter, own, counter, own, own, own);
    status_rung(status, "After that, or a stop of the controller, the module may have restarted.",
                "[XIO(%s.Running),XIC(%s.Silence.DN)]OTE(%s.Restarted)RES(%s.Second)"
                "CLR(%s.Seconds)MOV(%d,%s.Second.PRE)",
                own, own, own, own, own, LONGEST_TIMER, own);
    status_rung(status, "Count the seconds since then.",
                "[OTE(%s.Running)TON(%s.Second,?,?),GEQ(%s.Second.ACC,1000)"
                "SUB(%s.Second.ACC,1000,%s.Second.ACC)ADD(%s.Seconds,1,%s.Seconds)]",
                own, own, own, own, own, own, own);
    status_rung(status, "Look at a few devices in each scan.", "%s",
                turn_advance(status->arena, watch->turn, device_turn(watch, last)));
}

/*
 * See plan/status_block.c. The word is cleared in every scan, so a number in it has just come from
 * the module. Only a number that changes is taken for the scan counter, since Initialize Output
 * Data can leave an old value there.
 */
static void add_old_commands_rungs(const struct status_builder *status)
{
    int start = status->config->plan->status.word;
    const char *word = data_element(status->config, false, start);
    const char *util = status->util;

    status_rung(status,
                "Only a module with the newest commands starts its status block at this word, so "
                "see whether its value changes. Assumed: that block starts with the scan counter.",
                "NEQ(%s,0)[NEQ(%s.StatusCount,0)NEQ(%s.StatusCount,%s)MOV(%d,%s.StatusWord),"
                "MOV(%s,%s.StatusCount)CLR(%s)]",
                word, util, util, word, start, util, word, util, word);
    status_rung(status, "The module has to show that again after each restart.",
                "[XIC(%s.Restarted)MOV(-1,%s.StatusWord)CLR(%s.StatusCount),"
                "NEQ(%s.StatusWord,%d)OTE(%s.OldCommands)]",
                util, util, util, util, start, util);
}

/*
 * The rungs before the turns. With our AOI, OldCommands comes on only with Restarted. Beside
 * ProSoft's an online import brings no restart, so there it resets the devices itself.
 */
static void add_entry_rungs(const struct watch *watch, const char *end)
{
    const struct status_builder *status = watch->status;
    struct arena *arena = status->arena;
    const char *running = status_label(status, "Status");
    bool checks_commands = watch->plan->status.placed;
    struct branch devices = {.legs.arena = arena};
    struct branch unchanged = devices;

    if (checks_commands)
        add_old_commands_rungs(status);
    else if (watch->plan->status.wanted)
        status_rung(status, "These rungs cannot tell whether the module has the newest commands.",
                    "OTU(%s.OldCommands)", status->util);
    FOR_EACH (const struct device, device, watch->plan->devices)
        branch_add(&devices, "OTU(%s." COMM_OK_MEMBER ")MOV(-1,%s)", device->name,
                   device_member(status, device, WAIT_MEMBER));
    status_rung(status, "The devices' status: the next rung runs only after a start.",
                "XIO(%s.Restarted)%sJMP(%s)", status->util,
                checks_commands && !watch->knows_blocks
                    ? arena_printf(arena, "XIO(%s.OldCommands)", status->util)
                    : "",
                running);
    status_rung(status,
                "No device counts as communicating after a restart, a silence or a mismatch.",
                "%sJMP(%s)", branch_text(&devices), end);
    if (!watch->knows_blocks) {
        status_rung(status, "Otherwise a few devices are looked at in each scan.", "LBL(%s)NOP()",
                    running);
        return;
    }
    branch_add(&unchanged, "XIO(%s.NewBlock)", status->util);
    branch_add(&unchanged, "XIO(%s.Alive)", status->util);
    if (checks_commands)
        branch_add(&unchanged, "XIC(%s.OldCommands)", status->util);
    status_rung(status, "Otherwise their status changes only with a new block.", "LBL(%s)%sJMP(%s)",
                running, branch_text(&unchanged), end);
}

void comm_ok_add_rungs(const struct status_builder *status)
{
    bool ours = knows_blocks(status->config);
    const struct watch watch = {
        status, status->config->plan, ours,
        arena_printf(status->arena, "%s.%s", status->util, ours ? "LastRead" : "Turn"),
        ours ? tree_get(template_open(status->l5x, status->config)->document, "response_counts")
             : NULL};
    const char *end = status_label(status, "StatusEnd");

    if (!watch.plan->devices.count)
        return;
    if (!ours)
        add_vendor_rungs(&watch);
    add_entry_rungs(&watch, end);
    add_turns(&watch, end);
    status_rung(status, "End of the devices' status.", "LBL(%s)NOP()", end);
}
