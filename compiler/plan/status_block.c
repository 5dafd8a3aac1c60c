/*
 * Lets the ladder see whether a module with command bits has the new commands. Such a module may
 * report a bit for a row that it lacks, and an on-change write has no bit at all. But it copies its
 * status into the database, and that is assumed to start with the scan counter. So a plan that adds
 * a command to its lock starts that block at a word of the read area which no earlier plan has had
 * filled. Only a module with this configuration keeps changing that word.
 *
 * The block starts as high in the area as it can, so that the rest of it lies outside. The next
 * change starts it one word lower. It is placed last and gives way to all else, so that it neither
 * moves a point nor keeps one from fitting.
 */
#include "compiler/plan/planning.h"

struct status_search {
    struct planning *planning;
    const struct setting *pointer;
    int size;    /* of the database */
    bool *taken; /* for each word, whether the block must keep clear of it */
    bool *old;   /* ... whether an earlier plan may fill it, so that the block cannot start there */
};

static bool is_in_lock(const struct lock *lock, const struct planned_command *command)
{
    FOR_EACH (const struct locked_command, locked, lock->commands) {
        const struct planned_command *was = &locked->was;

        if (was->channel == command->channel && was->index == command->index)
            return command->locked_at.line && command->first_bit >= was->first_bit &&
                   command->first_bit < was->first_bit + command_bit_count(was);
    }
    return false;
}

/* A first build adds none. */
static bool adds_commands(const struct planning *planning)
{
    FOR_EACH (const struct device, device, planning->plan->devices)
        FOR_EACH (const struct planned_command, command, device->commands)
            if (planning->lock->commands.count && !is_in_lock(planning->lock, command))
                return true;
    return false;
}

static void note_taken_words(const struct status_search *search)
{
    const struct planning *planning = search->planning;

    mark_words_of_lock(planning, search->taken);
    mark_words(planning, search->taken, planning->plan->write_data, true);
    FOR_EACH (const struct region, region, planning->by_hand->regions)
        if (!region_is_transfer_area(region))
            mark_words(planning, search->taken,
                       (struct extent){region_first_word(region), region_words(region)}, true);
    FOR_EACH (const struct device, device, planning->plan->devices)
        FOR_EACH (const struct planned_command, command, device->commands)
            mark_words(planning, search->taken, command_words(command), true);
    FOR_EACH (const struct error_list, list, planning->plan->error_lists) {
        int room = list_room(planning, planned_length(planning, list->channel));

        mark_words(planning, search->taken, (struct extent){list->word, room}, true);
    }
}

/* Those of a block at `start` that reach the processor. */
static struct extent words_sent(const struct status_search *search, int start, struct extent area)
{
    return (struct extent){start, min_of(search->pointer->words, area.start + area.count - start)};
}

static void note_old_words(const struct status_search *search)
{
    const struct planning *planning = search->planning;
    const struct lock *lock = planning->lock;
    struct extent area = lock->read_data.extent;
    int blocks = round_up(area.count, planning->block_words);

    FOR_EACH (const struct extent, words, lock->status.old_words)
        mark_words(planning, search->old, *words, true);
    if (lock->status.placed)
        mark_words(planning, search->old, words_sent(search, lock->status.word, area), true);
    /* It is not known what a module sends in the rest of a short last block. */
    mark_words(planning, search->old, (struct extent){area.start + area.count, blocks - area.count},
               true);
}

static bool has_room(const struct status_search *search, int start)
{
    int end = start + search->pointer->words;

    if (start > search->pointer->max || end > search->size)
        return false;
    for (int word = start; word < end; word++)
        if (search->taken[word])
            return false;
    return true;
}

/* The highest new start from `first` up to, and without, `end`; or -1. */
static int highest_start(const struct status_search *search, int first, int end)
{
    for (int word = end - 1; word >= first; word--)
        if (!search->old[word] && has_room(search, word))
            return word;
    return -1;
}

/* The word at which the read area must end. */
static int read_area_limit(const struct status_search *search)
{
    const struct plan *plan = search->planning->plan;
    const struct section *section =
        config_section_with(search->planning->config, ROLE_TO_PROCESSOR_COUNT);
    int most = settings_by_role(&section->def->settings, ROLE_TO_PROCESSOR_COUNT)->max;
    int limit = min_of(plan->read_data.start + most, search->size);

    if (given_setting(section, ROLE_TO_PROCESSOR_COUNT))
        return plan->read_data.start + plan->read_data.count;
    if (plan->write_data.count && plan->write_data.start >= plan->read_data.start)
        return min_of(limit, plan->write_data.start);
    return limit;
}

/* Where the block can start anew, or -1. The area grows by whole blocks if it has to. */
static int find_new_start(const struct status_search *search, struct extent *area)
{
    int block_words = search->planning->block_words;
    int start = highest_start(search, area->start, area->start + area->count);

    for (int count = round_up(area->count + 1, block_words);
         start < 0 && area->start + count <= read_area_limit(search); count += block_words) {
        start = highest_start(search, area->start + count - block_words, area->start + count);
        area->count = start < 0 ? area->count : count;
    }
    return start;
}

static bool can_stay(const struct status_search *search)
{
    const struct status_block *was = &search->planning->lock->status;
    struct extent area = search->planning->plan->read_data;

    return was->placed && was->word >= area.start && was->word < area.start + area.count &&
           has_room(search, was->word);
}

/* Notes the old words for the next plan, except those that it can tell from this one's lock. */
static void keep_old_words(const struct status_search *search)
{
    const struct planning *planning = search->planning;
    struct status_block *status = &planning->plan->status;
    struct extent area = planning->plan->read_data;
    int blocks = round_up(area.count, planning->block_words);
    bool *words = NEW_ARRAY(planning->arena, bool, (size_t)search->size);

    for (int word = 0; word < search->size; word++)
        words[word] = search->old[word];
    if (status->placed)
        mark_words(planning, words, words_sent(search, status->word, area), false);
    mark_words(planning, words, (struct extent){area.start + area.count, blocks - area.count},
               false);
    list_words(planning, words, &status->old_words);
}

static void choose_start(const struct status_search *search, bool must_move)
{
    struct plan *plan = search->planning->plan;
    const struct status_block *was = &search->planning->lock->status;
    bool free_to_set = !value_given(section_value_of(
        config_section_with(search->planning->config, ROLE_TO_PROCESSOR_START), search->pointer));
    bool stays = free_to_set && !must_move && can_stay(search);
    int start = stays ? was->word : -1;

    if (free_to_set && !stays)
        start = find_new_start(search, &plan->read_data);
    plan->status = (struct status_block){.wanted = true, .placed = start >= 0, .word = start};
    if (start >= 0)
        plan->status_change = stays ? STATUS_UNCHANGED : STATUS_MOVED;
    else if (must_move || was->placed)
        plan->status_change = free_to_set ? STATUS_NO_ROOM : STATUS_SET_BY_USER;
}

void place_status_block(struct planning *planning)
{
    const struct config *config = planning->config;
    const struct section *section = config_section_with(config, ROLE_TO_PROCESSOR_START);
    struct status_search search = {planning,
                                   settings_by_role(&section->def->settings, ROLE_STATUS_POINTER),
                                   .size = config_area_words(config, 0)};

    if (!config->module->plc.command_bits || !search.pointer)
        return;
    bool must_move = adds_commands(planning);
    if (!must_move && !planning->lock->status.wanted)
        return;
    search.taken = NEW_ARRAY(planning->arena, bool, (size_t)search.size);
    search.old = NEW_ARRAY(planning->arena, bool, (size_t)search.size);
    note_taken_words(&search);
    note_old_words(&search);
    choose_start(&search, must_move);
    keep_old_words(&search);
}
