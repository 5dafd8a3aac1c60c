/*
 * Finds reads that nothing uses and writes that nothing feeds. Two bitmaps of the database mark
 * what is filled and what is taken; each command is then looked up in the opposite one.
 */
#include "compiler/check/checks.h"
#include "compiler/config/devices.h"

struct data_flow {
    const struct config *config;
    const struct region *to_processor;
    const struct region *from_processor;
    int words;
    uint16_t *used; /* a mask for each word */
    uint16_t *fed;
};

/* How many bits of the region are set in the masks, and the first that is not. */
static int count_marked(const uint16_t *masks, int first_bit, int bit_count, int *first_clear)
{
    int marked = 0;
    *first_clear = -1;
    for (int bit = first_bit, end = first_bit + bit_count; bit < end;) {
        unsigned mask = masks[bit / WORD_BITS];
        int step = mask == 0xFFFF && bit % WORD_BITS == 0 && end - bit >= WORD_BITS ? WORD_BITS : 1;
        if (mask >> bit % WORD_BITS & 1)
            marked += step;
        else if (*first_clear < 0)
            *first_clear = bit;
        bit += step;
    }
    return marked;
}

static bool collides(const struct config *config, const struct region *region)
{
    FOR_EACH (const struct collision, collision, config->layout->collisions)
        if (collision->later == region && collision->severity == SEVERITY_ERROR)
            return true;
    return false;
}

static struct finding *report_flow(const struct data_flow *flow, enum rule rule,
                                   const struct region *region, const struct region *area,
                                   const char *message)
{
    struct finding *finding =
        config_report(flow->config, rule, region->start->place, "%s", message);
    if (region->activity == ON_DEMAND)
        finding->severity = SEVERITY_NOTE;
    if (area)
        finding_relate(finding, area->start->place, "%s is %s", describe_region(flow->config, area),
                       describe_extent(flow->config, area));
    return finding;
}

static void help_bit_address(struct finding *finding, const struct command *command)
{
    finding_help(finding, "for function %d the Internal Address counts bits: for word %d, write %d",
                 command->function->code, command->internal_address,
                 command->internal_address * WORD_BITS);
}

/* The commonest slip: a word address where the module wants a bit address. */
static bool suggest_bit_address(const struct data_flow *flow, struct finding *finding,
                                const struct region *region, const uint16_t *masks)
{
    int meant = region->command->internal_address * WORD_BITS;
    int clear = 0;
    if (!region->command->bit_addressed || meant > flow->config->module->modbus.max_bit_address ||
        meant + region->bit_count > flow->words * WORD_BITS ||
        count_marked(masks, meant, region->bit_count, &clear) < region->bit_count)
        return false;
    help_bit_address(finding, region->command);
    return true;
}

/* Using part of a read is ordinary; having it cut off by the edge of the area is not. */
static void check_read(const struct data_flow *flow, const struct region *read)
{
    const struct config *config = flow->config;
    int clear = 0;
    int used = count_marked(flow->used, read->first_bit, read->bit_count, &clear);
    if (used == read->bit_count || (used > 0 && !regions_overlap(read, flow->to_processor)) ||
        collides(config, read))
        return;
    const char *bits = describe_bits(config->arena, read->first_bit, read->bit_count);
    const char *area = describe_transfer_area(config, REGION_TO_PROCESSOR, 0);
    struct finding *finding = report_flow(
        flow, RULE_UNUSED_READ, read, flow->to_processor,
        used > 0
            ? arena_printf(config->arena,
                           "this read fills %s, and only part of that reaches the processor", bits)
            : arena_printf(
                  config->arena,
                  "this read fills %s, which neither the processor nor a write command uses",
                  bits));
    int free = first_free_word(config, read);
    if (suggest_bit_address(flow, finding, read, flow->used))
        return;
    if (free < 0 && read->command->bit_addressed)
        finding_help(finding, "make room in %s at bit address %d or lower, and put the read there",
                     area, config->module->modbus.max_bit_address);
    else if (free < 0)
        finding_help(finding, "make %s larger, and put the read in it", area);
    else
        finding_help(finding, "move it into %s, where Internal Address %d is free", area,
                     read->command->bit_addressed ? free * WORD_BITS : free);
}

static void check_write(const struct data_flow *flow, const struct region *write)
{
    const struct config *config = flow->config;
    int clear = 0;
    int fed = count_marked(flow->fed, write->first_bit, write->bit_count, &clear);
    if (fed == write->bit_count)
        return;
    const char *bits = describe_bits(config->arena, write->first_bit, write->bit_count);
    struct finding *finding = report_flow(
        flow, RULE_UNFED_WRITE, write, flow->from_processor,
        fed > 0
            ? arena_printf(
                  config->arena,
                  "this write sends %s, but nothing fills word %d, so it sends zeros there", bits,
                  clear / WORD_BITS)
            : arena_printf(config->arena,
                           "this write sends %s, which nothing fills, so it sends zeros", bits));
    if (!suggest_bit_address(flow, finding, write, flow->fed))
        finding_help(finding, "take its data from %s, or from where a read puts it",
                     describe_transfer_area(config, REGION_FROM_PROCESSOR, 0));
}

/* A remote master may fill any word, so only the slip of a word address for coils stands out. */
static void check_coil_write(const struct data_flow *flow, const struct region *write)
{
    const struct config *config = flow->config;
    const struct command *command = write->command;
    int meant = command->internal_address * WORD_BITS;
    int clear = 0;
    if (!command->bit_addressed || !region_contains(flow->from_processor, meant, 1) ||
        count_marked(flow->fed, write->first_bit, write->bit_count, &clear) == write->bit_count)
        return;
    const char *area = describe_region(config, flow->from_processor);
    struct finding *finding = report_flow(
        flow, RULE_UNFED_WRITE, write, flow->from_processor,
        arena_printf(config->arena,
                     "this write sends %s, and only a remote master could fill word %d, while "
                     "word %d lies in %s",
                     describe_bits(config->arena, write->first_bit, write->bit_count),
                     clear / WORD_BITS, command->internal_address, area));
    if (meant <= config->module->modbus.max_bit_address)
        help_bit_address(finding, command);
    else
        finding_help(finding,
                     "for function %d the Internal Address counts bits, up to %d; move %s lower",
                     command->function->code, config->module->modbus.max_bit_address, area);
}

static void check_block(const struct data_flow *flow, const struct region *block)
{
    const struct config *config = flow->config;
    if (region_is_left_over(block) || plan_has_status_block(config->plan, block) ||
        region_contains(flow->to_processor, block->first_bit, block->bit_count))
        return;
    const char *area = describe_transfer_area(config, REGION_TO_PROCESSOR, 0);
    finding_help(
        report_flow(
            flow, RULE_STATUS_NOT_SENT, block, flow->to_processor,
            arena_printf(config->arena, "%s (%s) is not within %s", describe_region(config, block),
                         describe_bits(config->arena, block->first_bit, block->bit_count), area)),
        "move it there if the processor is to see it%s",
        region_may_be_planned_status(config, block)
            ? "; but leave it if mvic made this file from a list of devices, since " COMM_OK_MEMBER
              " then waits for that word"
            : "");
}

static void check_multiple(const struct config *config, const struct region *area)
{
    int block = config_block_words(config);
    int words = region_words(area);
    int whole = (words / block + 1) * block;
    if (words % block == 0)
        return;
    struct finding *finding =
        config_report(config, RULE_BLOCK_MULTIPLE, area->length->place,
                      "%s has %d words, which is not a multiple of the block's %d",
                      describe_region(config, area), words, block);
    finding_help(finding, "mvic's AOI handles that, but other ladder logic may need %d", whole);
    if (area->kind == REGION_FROM_PROCESSOR && config->module->plc.whole_write_count) {
        finding->severity = SEVERITY_WARNING;
        finding_help(
            finding,
            "the manual of the %s demands a multiple; make it %d, and keep the added words free",
            config->module->name, whole);
    }
}

/* The number in a cell of a row whose fields are out of their columns; it may well be right. */
static int likely_number(const struct command *command, enum role role)
{
    const struct value *cell = row_cell(command->channel, command->row, role);
    if (cell->state == VALUE_MISSING && cell->spelling && cell->number >= 0 &&
        cell->number <= UINT16_MAX)
        return (int)cell->number;
    return value_number(cell, -1);
}

/*
 * A command with a bad cell may be the one that feeds or uses another, so its likely words count.
 */
static void allow_for_faulty(const struct data_flow *flow, const struct command *command)
{
    int address = likely_number(command, ROLE_INTERNAL_ADDRESS);
    int count = likely_number(command, ROLE_COUNT);
    if (command->placed || address < 0 || row_use(command->channel, command->row) != ROW_IN_USE)
        return;
    struct region guess = {.first_bit = address * (command->bit_addressed ? 1 : WORD_BITS),
                           .bit_count = (count > 0 ? count : 1) *
                                        (command->function ? command->item_bits : WORD_BITS)};
    if (!command->function || command->function->reads)
        region_mark(&guess, flow->fed, flow->words);
    if (!command->function || !command->function->reads)
        region_mark(&guess, flow->used, flow->words);
}

void check_data_flow(const struct config *config)
{
    const struct layout *layout = config->layout;
    struct data_flow flow = {config,
                             layout_transfer_area(layout, REGION_TO_PROCESSOR, 0),
                             layout_transfer_area(layout, REGION_FROM_PROCESSOR, 0),
                             config_area_words(config, 0),
                             NULL,
                             NULL};
    /* The bitmaps are of the single database that a Modbus module has. */
    if (config->module->network == NETWORK_FLNET || !transfer_areas_known(config))
        return;
    flow.used = NEW_ARRAY(config->arena, uint16_t, (size_t)flow.words);
    flow.fed = NEW_ARRAY(config->arena, uint16_t, (size_t)flow.words);
    FOR_EACH (const struct region, region, layout->regions)
        if (region->activity != IDLE)
            region_mark(region, region_writes(region) ? flow.fed : flow.used, flow.words);
    FOR_EACH (const struct command, command, layout->commands)
        allow_for_faulty(&flow, command);
    FOR_EACH (const struct region, region, layout->regions) {
        if (region->activity == IDLE || !region_fits(config, region))
            continue;
        if (region->kind == REGION_READ && !layout->remote_reads)
            check_read(&flow, region);
        else if (region->kind == REGION_WRITE && !layout->remote_fills)
            check_write(&flow, region);
        else if (region->kind == REGION_WRITE)
            check_coil_write(&flow, region);
        else if (region->kind == REGION_STATUS || region->kind == REGION_ERROR_LIST)
            check_block(&flow, region);
        else if (region->kind <= REGION_FROM_PROCESSOR)
            check_multiple(config, region);
    }
}
