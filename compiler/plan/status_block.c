/*
 * Lets the ladder see whether a module with command bits has the new commands. Such a module may
 * report a bit for a row that it lacks, and an on-change write has no bit at all. But it copies its
 * status into the database, starting with the scan counter. So a plan that adds a command to its
 * lock starts that block at a word of the read area which no earlier plan has had filled. That word
 * stays 0 until the module has this configuration.
 *
 * The block starts as high in the area as it can, so that the rest of it lies outside. The next
 * change starts it one word lower, and so costs one word.
 */
#include "compiler/plan/planning.h"

enum word_use {
    WORD_FREE,
    WORD_OLD_STATUS, /* the lock's block has it, so it may be in the new block but not start it */
    WORD_TAKEN,
};

struct status_search {
    const struct planning *planning;
    const struct setting *pointer;
    enum word_use *uses; /* of each word of the database */
    int size;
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

/* The first device that has a command which the lock lacks. NULL also for a first build. */
static const struct device *device_with_new_command(const struct planning *planning)
{
    if (!planning->lock->commands.count)
        return NULL;
    FOR_EACH (const struct device, device, planning->plan->devices)
        FOR_EACH (const struct planned_command, command, device->commands)
            if (!is_in_lock(planning->lock, command))
                return device;
    return NULL;
}

static void set_use(const struct status_search *search, struct extent extent, enum word_use use)
{
    for (int word = extent.start; word < min_of(extent.start + extent.count, search->size); word++)
        search->uses[word] = use;
}

static void note_words_of_lock(const struct status_search *search)
{
    const struct planning *planning = search->planning;
    bool *words = NEW_ARRAY(planning->arena, bool, (size_t)search->size);

    mark_words_of_lock(planning, words);
    for (int word = 0; word < search->size; word++)
        search->uses[word] = words[word] ? WORD_TAKEN : WORD_FREE;
    set_use(search, status_words_of_lock(planning), WORD_OLD_STATUS);
}

static void note_words_of_plan(const struct status_search *search)
{
    const struct planning *planning = search->planning;

    set_use(search, planning->plan->write_data, WORD_TAKEN);
    FOR_EACH (const struct region, region, planning->by_hand->regions)
        if (!region_is_transfer_area(region))
            set_use(search, (struct extent){region_first_word(region), region_words(region)},
                    WORD_TAKEN);
    FOR_EACH (const struct device, device, planning->plan->devices)
        FOR_EACH (const struct planned_command, command, device->commands)
            set_use(search, command_words(command), WORD_TAKEN);
    FOR_EACH (const struct error_list, list, planning->plan->error_lists) {
        int room = list_room(planning, planned_length(planning, list->channel));

        set_use(search, (struct extent){list->word, room}, WORD_TAKEN);
    }
}

static bool has_room(const struct status_search *search, int start)
{
    int end = start + search->pointer->words;

    if (start > search->pointer->max || end > search->size)
        return false;
    for (int word = start; word < end; word++)
        if (search->uses[word] == WORD_TAKEN)
            return false;
    return true;
}

/* It is not known what a module sends in the rest of a short last block. */
static bool was_zero(const struct status_search *search, int word)
{
    struct extent area = search->planning->lock->read_data.extent;
    int offset = word - area.start;

    return search->uses[word] == WORD_FREE &&
           (offset < area.count || offset >= round_up(area.count, search->planning->block_words));
}

/* The highest new start from `first` up to, and without, `end`; or -1. */
static int highest_start(const struct status_search *search, int first, int end)
{
    for (int word = end - 1; word >= first; word--)
        if (was_zero(search, word) && has_room(search, word))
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

/* Where the lock has the block, if it can stay there; else -1. */
static int locked_start(const struct status_search *search)
{
    struct extent area = search->planning->plan->read_data;
    struct extent was = status_words_of_lock(search->planning);
    bool in_area = was.start >= area.start && was.start < area.start + area.count;

    return was.count && in_area && has_room(search, was.start) ? was.start : -1;
}

static void choose_start(struct planning *planning, const struct setting *pointer)
{
    struct plan *plan = planning->plan;
    int size = config_area_words(planning->config, 0);
    const struct status_search search = {
        planning, pointer, NEW_ARRAY(planning->arena, enum word_use, (size_t)size), size};

    note_words_of_lock(&search);
    note_words_of_plan(&search);
    int kept = locked_start(&search);
    int fresh = plan->extended_device || kept < 0 ? find_new_start(&search, &plan->read_data) : -1;

    plan->moves_status_block = fresh >= 0;
    if (fresh >= 0 || kept >= 0)
        plan->status_block = (struct extent){fresh >= 0 ? fresh : kept, pointer->words};
}

void place_status_block(struct planning *planning)
{
    const struct section *section = config_section_with(planning->config, ROLE_TO_PROCESSOR_START);
    const struct setting *pointer = module_status_pointer(planning->config);

    if (!planning->config->module->plc.command_bits)
        return;
    planning->plan->extended_device = device_with_new_command(planning);
    if (pointer && !value_given(section_value_of(section, pointer)) &&
        (planning->plan->extended_device || planning->lock->has_status_word))
        choose_start(planning, pointer);
}
