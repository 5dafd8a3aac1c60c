/* What several steps of the planner need: faults, the commands so far, and maps of their words. */
#include "compiler/plan/planning.h"

struct finding *planning_fault(struct planning *planning, enum rule rule, struct place place,
                               const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    struct finding *finding = vreport(planning->config->findings, rule, place, format, arguments);
    va_end(arguments);
    planning->failed = true;
    return finding;
}

const struct value *given_setting(const struct section *section, enum role role)
{
    const struct value *value = section_value(section, role);

    return value && value_given(value) && value->state == VALUE_GOOD ? value : NULL;
}

void set_setting(struct section *section, enum role role, int64_t number, struct place place)
{
    const struct setting *setting = settings_by_role(&section->def->settings, role);
    struct value *value = setting ? section_value_of(section, setting) : NULL;

    if (value && value->state == VALUE_GOOD && value->number != number)
        *value = value_of_number(setting, number, value_given(value) ? value->place : place);
}

int planned_length(const struct planning *planning, const struct section *channel)
{
    int length = channel_command_count(channel);

    FOR_EACH (const struct device, device, planning->plan->devices) {
        FOR_EACH (const struct planned_command, command, device->commands) {
            if (command->channel == channel && command->index >= length)
                length = command->index + 1;
        }
    }
    return length;
}

const struct planned_command *any_command_on(const struct plan *plan, const struct section *channel)
{
    const struct planned_command *found = NULL;

    FOR_EACH (const struct device, device, plan->devices) {
        FOR_EACH (const struct planned_command, command, device->commands) {
            if (command->channel == channel && (!found || (found->writes && !command->writes)))
                found = command;
        }
    }
    return found;
}

struct extent command_words(const struct planned_command *command)
{
    int start = command->first_bit / WORD_BITS;
    int end = round_up(command->first_bit + command_bit_count(command), WORD_BITS) / WORD_BITS;

    return (struct extent){start, end - start};
}

void mark_words(const struct planning *planning, bool *words, struct extent extent, bool value)
{
    int end = min_of(extent.start + extent.count, config_area_words(planning->config, 0));

    for (int word = extent.start; word < end; word++)
        words[word] = value;
}

void list_words(const struct planning *planning, const bool *words, struct extents *list)
{
    for (int word = 0; word < config_area_words(planning->config, 0); word++) {
        if (words[word] && (word == 0 || !words[word - 1]))
            LIST_ADD(planning->arena, *list)->start = word;
        if (words[word])
            list->items[list->count - 1].count++;
    }
}

int list_room(const struct planning *planning, int length)
{
    enum {
        ERROR_LIST_STEP = 16, /* a list gets room for a multiple of this many commands */
    };
    int always = settings_by_role(&planning->channel->settings, ROLE_ERROR_LIST_POINTER)->words;

    return max_of(always,
                  min_of(round_up(length, ERROR_LIST_STEP), planning->channel->table->capacity));
}
