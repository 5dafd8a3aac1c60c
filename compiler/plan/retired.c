/*
 * Keeps track of the words and indexes that removed commands have left. The module and the
 * controller are loaded one after the other. If a new command had an old one's words, a register
 * would get another point's value in between; with its index, it would run by the old one's bit.
 */
#include "compiler/plan/planning.h"

static bool is_kept(const struct plan *plan, const struct error_list *locked)
{
    FOR_EACH (const struct error_list, list, plan->error_lists)
        if (list->channel == locked->channel && list->word == locked->word)
            return true;
    return false;
}

void mark_words_of_lock(const struct planning *planning, bool *words)
{
    /* Until the module is loaded, it goes on writing error codes where a list was. */
    FOR_EACH (const struct error_list, list, planning->lock->error_lists) {
        int room = list_room(planning, indexes_of_lock(planning->lock, list->channel));

        if (list->word >= 0 && !is_kept(planning->plan, list))
            mark_words(planning, words, (struct extent){list->word, room}, true);
    }
    FOR_EACH (const struct extent, extent, planning->lock->retired.words)
        mark_words(planning, words, *extent, true);
    FOR_EACH (const struct locked_command, locked, planning->lock->commands)
        mark_words(planning, words, command_words(&locked->was), true);
}

int indexes_of_lock(const struct lock *lock, const struct section *channel)
{
    int count = 0;

    FOR_EACH (const struct retired_index, retired, lock->retired.indexes)
        if (retired->channel == channel)
            count = max_of(count, retired->index + 1);
    FOR_EACH (const struct locked_command, locked, lock->commands)
        if (locked->was.channel == channel)
            count = max_of(count, locked->was.index + 1);
    return count;
}

static void warn_of_reuse(const struct planning *planning, const struct planned_command *command,
                          const bool *words)
{
    struct extent extent = command_words(command);
    bool reused = false;

    for (int i = 0; i < extent.count; i++)
        reused |= words[extent.start + i];
    if (!reused || command->locked_at.line)
        return;
    finding_help(
        report(planning->config->findings, RULE_WORDS_REUSED, command->first_point->place,
               "%s gets the words of a point that was removed, as no others are free",
               point_path(planning->arena, command->first_point, -1)),
        "disconnect the module from its devices until both it and the controller have this "
        "configuration; otherwise a register or a tag can get the other point's value");
}

static void retire_words(const struct planning *planning)
{
    struct plan *plan = planning->plan;
    int size = config_area_words(planning->config, 0);
    bool *words = NEW_ARRAY(planning->arena, bool, (size_t)size);

    mark_words_of_lock(planning, words);
    FOR_EACH (const struct device, device, plan->devices)
        FOR_EACH (const struct planned_command, command, device->commands) {
            warn_of_reuse(planning, command, words);
            mark_words(planning, words, command_words(command), false);
        }
    list_words(planning, words, &plan->retired.words);
}

/* An index among those in use needs no record, since new commands go to the end of a list. */
void retire_places(struct planning *planning)
{
    retire_words(planning);
    FOR_EACH (const struct section, channel, planning->config->sections) {
        int count = indexes_of_lock(planning->lock, channel);

        if (count && count > planned_length(planning, channel))
            *LIST_ADD(planning->arena, planning->plan->retired.indexes) =
                (struct retired_index){channel, count - 1};
    }
}
