/* Warns of changes that break ladder logic: data in other PLC elements, shifted command indexes. */
#include "compiler/compare/match.h"
#include "compiler/layout/layout.h"

enum {
    OUTSIDE = -1 /* of the transfer area */
};

static bool is_shifted(const struct listed_row *row)
{
    return row->command && row->match &&
           (row->partner != row->match->section || row->index != row->match->index);
}

static bool shifts_with(const struct listed_row *row, const struct listed_row *previous)
{
    return is_shifted(row) && row->section == previous->section &&
           row->match->section == previous->match->section && row->index == previous->index + 1 &&
           row->match->index == previous->match->index + 1;
}

static const char *describe_run(struct arena *arena, const struct listed_row *first, int count)
{
    if (count == 1)
        return command_name(arena, first->command);
    return arena_printf(arena, "commands %d-%d of %s", first->index, first->index + count - 1,
                        section_name(arena, first->section));
}

void report_index_shifts(struct findings *findings, const struct matching *matching)
{
    const struct listed_rows *rows = &matching->before;
    for (size_t i = 0; i < rows->count; i++) {
        const struct listed_row *first = &rows->items[i];
        if (!is_shifted(first))
            continue;
        int count = 1;
        for (; i + 1 < rows->count && shifts_with(&rows->items[i + 1], &rows->items[i]); i++)
            count++;
        struct finding *finding =
            report(findings, RULE_INDEX_SHIFT, first->match->row->place, "%s %s now %s",
                   describe_run(findings->arena, first, count), count == 1 ? "is" : "are",
                   describe_run(findings->arena, first->match, count));
        finding_help(finding, "ladder logic triggers commands and reads their errors by index");
    }
}

/* Where a bit of the database lies in the PLC's array, in bits from the array's start. */
static int array_offset(const struct config *config, bool to_processor, int bit)
{
    const struct region *area = layout_transfer_area(
        config->layout, to_processor ? REGION_TO_PROCESSOR : REGION_FROM_PROCESSOR, 0);
    return region_contains(area, bit, 1) ? bit - area->first_bit : OUTSIDE;
}

static const char *describe_location(const struct config *config, bool to_processor, int first_bit,
                                     int bit_count)
{
    if (array_offset(config, to_processor, first_bit) != OUTSIDE)
        return describe_elements(config, 0, first_bit, bit_count);
    return arena_printf(config->arena, "%s, which the PLC does not %s",
                        describe_bits(config->arena, first_bit, bit_count),
                        to_processor ? "get" : "fill");
}

static bool moves_data(const struct listed_row *row)
{
    const struct command *command = row->command;
    return command && command->placed && command->activity != IDLE && command->device_address >= 0;
}

static bool covers(const struct listed_row *row, int address)
{
    return address >= row->command->device_address &&
           address < row->command->device_address + row->command->items;
}

static int item_bit(const struct listed_row *row, int address)
{
    const struct command *command = row->command;
    return command->first_bit + (address - command->device_address) * command->item_bits;
}

static int item_offset(const struct listed_row *row, int address)
{
    return array_offset(row->config, row->command->function->reads, item_bit(row, address));
}

/* The new commands that move some of the registers of an old one. */
struct successors {
    const struct listed_row **items;
    size_t count;
};

static void find_successors(struct successors *successors, const struct listed_row *old,
                            struct listed_rows rows)
{
    successors->count = 0;
    FOR_EACH (const struct listed_row, row, rows)
        if (moves_data(row) && same_device_table(old, row) &&
            (covers(row, old->command->device_address) ||
             covers(old, row->command->device_address)))
            successors->items[successors->count++] = row;
}

/* The command that now has the item in another element. NULL if it stays put, or is gone. */
static const struct listed_row *moved_by(const struct listed_row *old, int address,
                                         const struct successors *successors)
{
    const struct listed_row *mover = NULL;
    int offset = item_offset(old, address);
    for (size_t i = 0; i < successors->count; i++) {
        const struct listed_row *successor = successors->items[i];
        if (!covers(successor, address))
            continue;
        if (item_offset(successor, address) == offset)
            return NULL;
        if (!mover || successor == old->match)
            mover = successor;
    }
    return mover;
}

static bool keeps_side(const struct listed_row *row, int address, int other)
{
    return (item_offset(row, address) == OUTSIDE) == (item_offset(row, other) == OUTSIDE);
}

static const char *describe_items(const struct listed_row *row, int address, int count)
{
    return describe_location(row->config, row->command->function->reads, item_bit(row, address),
                             count * row->command->item_bits);
}

static void report_move(struct findings *findings, struct place place, const char *what,
                        const char *from, const char *to)
{
    struct finding *finding =
        report(findings, RULE_DATA_MOVED, place, "%s: was in %s; is now in %s", what, from, to);
    finding_help(finding, "change the ladder logic and the HMIs that use the old elements");
}

static void follow_items(struct findings *findings, const struct listed_row *old,
                         const struct successors *successors)
{
    struct arena *arena = findings->arena;
    const struct command *command = old->command;
    for (int address = command->device_address, count; covers(old, address); address += count) {
        const struct listed_row *mover = moved_by(old, address, successors);
        count = 1;
        if (!mover)
            continue;
        while (covers(old, address + count) &&
               moved_by(old, address + count, successors) == mover &&
               keeps_side(old, address, address + count) &&
               keeps_side(mover, address, address + count))
            count++;
        const char *what = arena_printf(
            arena, "%s of %s", modbus_reference(arena, command->function->table, address, count),
            command_device(arena, mover->command));
        report_move(findings, mover->row->place, what, describe_items(old, address, count),
                    describe_items(mover, address, count));
    }
}

void report_moved_data(struct findings *findings, const struct matching *matching)
{
    struct successors successors = {
        NEW_ARRAY(findings->arena, const struct listed_row *, matching->after.count + 1), 0};
    FOR_EACH (const struct listed_row, old, matching->before) {
        if (!moves_data(old))
            continue;
        find_successors(&successors, old, matching->after);
        follow_items(findings, old, &successors);
    }
}

static const struct region *block_placed_by(const struct config *config, struct setting_ref pointer)
{
    FOR_EACH (const struct region, region, config->layout->regions)
        if ((region->kind == REGION_STATUS || region->kind == REGION_ERROR_LIST) &&
            region->activity != IDLE && region->start == ref_value(pointer))
            return region;
    return NULL;
}

void report_moved_blocks(struct findings *findings, const struct config *before,
                         const struct config *after, const struct pairing *pairing)
{
    FOR_EACH (const struct setting_pair, pair, pairing->settings) {
        if (!pair->before.setting || !pair->after.setting)
            continue;
        const struct region *was = block_placed_by(before, pair->before);
        const struct region *is = was ? block_placed_by(after, pair->after) : NULL;
        /* A plan moves its block with each new command, and only our own rungs read it. */
        if (is &&
            !(region_may_be_planned_status(before, was) &&
              region_may_be_planned_status(after, is)) &&
            array_offset(before, true, was->first_bit) != array_offset(after, true, is->first_bit))
            report_move(findings, is->start->place, describe_region(after, is),
                        describe_location(before, true, was->first_bit, was->bit_count),
                        describe_location(after, true, is->first_bit, is->bit_count));
    }
}
