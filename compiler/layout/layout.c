/* Lists the regions of the database, finds writers that overlap, and finds free words. */
#include "compiler/layout/layout.h"

#include "compiler/config/devices.h"

/* The most that are listed for one writer, so that their number is linear in the rows. */
enum {
    MOST_COLLISIONS = 16
};

struct layout_builder {
    const struct config *config;
    struct layout *layout;
};

/* Adds the region with `words` words from the word that its start names, if both are good. */
static void add_words(const struct layout_builder *builder, struct region region, int words)
{
    int first = value_number(region.start, -1);
    if (first < 0 || words <= 0)
        return;
    region.first_bit = first * WORD_BITS;
    region.bit_count = words * WORD_BITS;
    *LIST_ADD(builder->config->arena, builder->layout->regions) = region;
}

static void add_transfer_area(const struct layout_builder *builder, enum region_kind kind, int area)
{
    const struct section *section = config_section_with(builder->config, ROLE_TO_PROCESSOR_START);
    const struct settings *settings = &section->def->settings;
    bool to = kind == REGION_TO_PROCESSOR;
    enum role start = to ? ROLE_TO_PROCESSOR_START : ROLE_FROM_PROCESSOR_START;
    enum role count = to ? ROLE_TO_PROCESSOR_COUNT : ROLE_FROM_PROCESSOR_COUNT;
    struct region region = {.kind = kind, .area = area, .section = section};
    region.start = section_value_of(section, settings_by_role_in(settings, start, area));
    region.length = section_value_of(section, settings_by_role_in(settings, count, area));
    int words = value_number(region.length, 0);
    int block = config_block_words(builder->config);
    if (!to && builder->config->module->plc.whole_blocks)
        region.spill_bits = (block - words % block) % block * WORD_BITS;
    add_words(builder, region, words);
}

static size_t rows_within_capacity(const struct section *section)
{
    size_t capacity = section->def->table ? (size_t)section->def->table->most_rows : 0;
    return section->rows.count < capacity ? section->rows.count : capacity;
}

static void decode_commands(const struct layout_builder *builder, const struct section *channel)
{
    for (size_t i = 0; i < rows_within_capacity(channel); i++)
        if (!row_is_all(channel, &channel->rows.items[i], 0))
            *LIST_ADD(builder->config->arena, builder->layout->commands) =
                command_decode(builder->config, channel, (int)i);
}

static void add_command(const struct layout_builder *builder, const struct command *command)
{
    *LIST_ADD(builder->config->arena, builder->layout->regions) = (struct region){
        .kind = command->function->reads ? REGION_READ : REGION_WRITE,
        .activity = command->activity,
        .first_bit = command->first_bit,
        .bit_count = command->items * command->item_bits,
        .section = command->channel,
        .row = command->row,
        .command = command,
        .start = row_cell(command->channel, command->row, ROLE_INTERNAL_ADDRESS),
        .length = row_cell(command->channel, command->row, ROLE_COUNT),
    };
}

static void add_blocks(const struct layout_builder *builder, const struct section *section)
{
    const struct setting *status = settings_by_role(&section->def->settings, ROLE_STATUS_POINTER);
    if (status) {
        bool updated = section_number(section, ROLE_STATUS_FREQUENCY, 1) != 0;
        add_words(builder,
                  (struct region){.kind = REGION_STATUS,
                                  .activity = updated ? ACTIVE : IDLE,
                                  .length_assumed = status->words_assumed,
                                  .section = section,
                                  .start = section_value_of(section, status)},
                  status->words);
    }
    if (section_has_commands(section))
        add_words(builder,
                  (struct region){.kind = REGION_ERROR_LIST,
                                  .section = section,
                                  .start = section_value(section, ROLE_ERROR_LIST_POINTER),
                                  .length = section_value(section, ROLE_COMMAND_COUNT)},
                  channel_command_count(section));
}

static void add_mappings(const struct layout_builder *builder, const struct section *table)
{
    const struct settings *columns = &table->def->table->columns;
    bool used = config_number(builder->config, ROLE_USE_MAPPING, 1) != 0;
    for (size_t i = 0; i < rows_within_capacity(table); i++) {
        for (int area = 0; area < (int)builder->config->module->areas.count; area++) {
            struct region region = {.kind = REGION_MAPPING,
                                    .activity = used ? ACTIVE : IDLE,
                                    .area = area,
                                    .section = table,
                                    .row = &table->rows.items[i]};
            region.start =
                row_cell_of(table, region.row, settings_by_role_in(columns, ROLE_MAP_TO, area));
            region.length =
                row_cell_of(table, region.row, settings_by_role_in(columns, ROLE_MAP_SIZE, area));
            add_words(builder, region, value_number(region.length, 0));
        }
    }
}

static void find_remote_masters(const struct config *config, struct layout *layout)
{
    layout->remote_reads = config->module->modbus.server;
    layout->remote_fills = layout->remote_reads && config_number(config, ROLE_PASS_THROUGH, 0) == 0;
    FOR_EACH (const struct section, section, config->sections) {
        /* A port with a bad Type may be meant as a slave. */
        const struct value *given = section_value(section, ROLE_PORT_TYPE);
        int type = given ? value_number(given, PORT_SLAVE) : PORT_MASTER;
        if (section_number(section, ROLE_PORT_ENABLE, 1) != 0) {
            layout->remote_reads |= type != PORT_MASTER;
            layout->remote_fills |= type == PORT_SLAVE;
        }
    }
}

bool region_writes(const struct region *region)
{
    return region->kind != REGION_TO_PROCESSOR && region->kind != REGION_WRITE;
}

bool region_is_left_over(const struct region *region)
{
    return region->kind == REGION_ERROR_LIST && !channel_is_master(region->section);
}

bool region_may_be_planned_status(const struct config *config, const struct region *region)
{
    const struct region *area = layout_transfer_area(config->layout, REGION_TO_PROCESSOR, 0);

    if (config->plan)
        return plan_has_status_block(config->plan, region);
    return config->module->plc.command_bits && region_contains(area, region->first_bit, 1) &&
           region->section == area->section && region_end(region) > region_end(area);
}

/* The end of all that it may fill. */
static int possible_end(const struct region *region)
{
    return region_end(region) + region->spill_bits;
}

/* Only the first word of a block whose length is assumed is certain. */
static int certain_end(const struct region *region)
{
    if (region_is_left_over(region))
        return region->first_bit;
    return region->length_assumed ? region->first_bit + WORD_BITS : region_end(region);
}

static bool collide(const struct region *earlier, const struct region *later,
                    struct collision *collision)
{
    int first = earlier->first_bit > later->first_bit ? earlier->first_bit : later->first_bit;
    int end = first < region_end(earlier) ? region_end(earlier) : possible_end(earlier);
    end = end < region_end(later) ? end : region_end(later);
    /* Mapping rows fill a map of their own, not the memory that the node transmits. */
    if (first >= end || earlier->area != later->area || !region_writes(earlier) ||
        earlier->activity == IDLE ||
        (earlier->kind == REGION_MAPPING) != (later->kind == REGION_MAPPING))
        return false;
    *collision = (struct collision){earlier, later, first, end - first, SEVERITY_ERROR};
    if (earlier->activity == ON_DEMAND || later->activity == ON_DEMAND)
        collision->severity = SEVERITY_NOTE;
    else if (first >= certain_end(earlier) || first >= certain_end(later))
        collision->severity = SEVERITY_WARNING;
    return true;
}

/* Each severity has its own allowance, so that many notes never crowd out an error. */
static void find_collisions_of(const struct layout_builder *builder, const struct region *later)
{
    struct layout *layout = builder->layout;
    int listed[SEVERITY_ERROR + 1] = {0};
    struct collision collision;
    for (const struct region *earlier = layout->regions.items; earlier < later; earlier++)
        if (collide(earlier, later, &collision) && listed[collision.severity]++ < MOST_COLLISIONS)
            *LIST_ADD(builder->config->arena, layout->collisions) = collision;
}

static bool any_marked(const struct region *region, const uint16_t *masks, int words)
{
    int end = region_first_word(region) + region_words(region);
    for (int word = region_first_word(region); word < end; word++)
        if (word >= words || masks[word])
            return true;
    return false;
}

/*
 * A bitmap records the words filled so far. Only a writer that meets a marked word, which is rare,
 * is compared with all the earlier ones.
 */
static void find_collisions(const struct layout_builder *builder)
{
    int area_words = config_area_words(builder->config, 0);
    uint16_t *filled = NEW_ARRAY(builder->config->arena, uint16_t, (size_t)area_words);
    FOR_EACH (const struct region, region, builder->layout->regions) {
        if (!region_writes(region) || region->activity == IDLE)
            continue;
        if (any_marked(region, filled, area_words))
            find_collisions_of(builder, region);
        struct region all = {.first_bit = region->first_bit,
                             .bit_count = possible_end(region) - region->first_bit};
        region_mark(&all, filled, area_words);
    }
}

struct layout *layout_build(const struct config *config)
{
    struct layout *layout = NEW(config->arena, struct layout);
    struct layout_builder builder = {config, layout};
    for (int area = 0; area < (int)config->module->areas.count; area++) {
        add_transfer_area(&builder, REGION_TO_PROCESSOR, area);
        add_transfer_area(&builder, REGION_FROM_PROCESSOR, area);
    }
    FOR_EACH (const struct section, section, config->sections)
        if (section_has_commands(section))
            decode_commands(&builder, section);
    FOR_EACH (const struct command, command, layout->commands)
        if (command->placed)
            add_command(&builder, command);
    FOR_EACH (const struct section, section, config->sections)
        add_blocks(&builder, section);
    if (config_table(config, TABLE_MAPPING))
        add_mappings(&builder, config_table(config, TABLE_MAPPING));
    find_remote_masters(config, layout);
    find_collisions(&builder);
    return layout;
}

static bool is_blank(const struct section *section, const struct row *row)
{
    return row_is_all(section, row, 0) && *row->comment == '\0' && !row->place.waivers;
}

/* Tags always have the rows that Command Count counts, so every other form gets them too. */
static void settle_rows(struct config *config, struct section *section)
{
    size_t counted = (size_t)section_number(section, ROLE_COMMAND_COUNT, 0);
    if (section->rows.count > rows_within_capacity(section))
        return; /* an error, which the checks must still see */
    while (section->rows.count > counted &&
           is_blank(section, &section->rows.items[section->rows.count - 1]))
        section->rows.count--;
    if (rule_applies(RULE_EMPTY_COMMAND, config->module))
        return;
    for (; section->rows.count < counted; section->rows_added++)
        section_add_row(config->arena, section, (struct place){0});
}

void lay_out_config(struct config *config)
{
    FOR_EACH (struct section, section, config->sections)
        settle_rows(config, section);
    config->layout = layout_build(config);
}

const struct region *layout_transfer_area(const struct layout *layout, enum region_kind kind,
                                          int area)
{
    FOR_EACH (const struct region, region, layout->regions) {
        if (region->kind > REGION_FROM_PROCESSOR)
            break;
        if (region->kind == kind && region->area == area)
            return region;
    }
    return NULL;
}

const struct value *mapping_cell(const struct region *mapping, enum role role)
{
    const struct settings *columns = &mapping->section->def->table->columns;
    return row_cell_of(
        mapping->section, mapping->row,
        settings_by_role_in(columns, role, role == ROLE_MAP_NODE ? 0 : mapping->area));
}

bool regions_overlap(const struct region *a, const struct region *b)
{
    return a && b && a->first_bit < region_end(b) && b->first_bit < region_end(a);
}

bool region_contains(const struct region *region, int first_bit, int bit_count)
{
    return region && first_bit >= region->first_bit && first_bit + bit_count <= region_end(region);
}

void region_mark(const struct region *region, uint16_t *masks, int words)
{
    int end = region_end(region) < words * WORD_BITS ? region_end(region) : words * WORD_BITS;
    for (int bit = region->first_bit; bit < end;) {
        bool whole = bit % WORD_BITS == 0 && end - bit >= WORD_BITS;
        masks[bit / WORD_BITS] |= (uint16_t)(whole ? 0xFFFFU : 1U << bit % WORD_BITS);
        bit += whole ? WORD_BITS : 1;
    }
}

/* The first word after all that fills any of these words; `word` if they are free. */
static int past_writers(const struct layout *layout, int area, int word, int words,
                        const struct region *except)
{
    FOR_EACH (const struct region, region, layout->regions) {
        int end = (possible_end(region) + WORD_BITS - 1) / WORD_BITS;
        if (region != except && region->area == area && region_writes(region) &&
            region->activity != IDLE && region_first_word(region) < word + words && end > word &&
            (!except || (region->kind == REGION_MAPPING) == (except->kind == REGION_MAPPING)))
            word = end;
    }
    return word;
}

int layout_first_free(const struct layout *layout, const struct region *within, int words,
                      const struct region *except)
{
    if (!within)
        return -1;
    int word = region_first_word(within);
    while (region_contains(within, word * WORD_BITS, words * WORD_BITS)) {
        int next = past_writers(layout, within->area, word, words, except);
        if (next == word)
            return word;
        word = next;
    }
    return -1;
}
