/* What several steps of the planner need: reporting a fault, and the commands planned so far. */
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

int list_room(const struct planning *planning, int length)
{
    enum {
        ERROR_LIST_STEP = 16, /* a list gets room for a multiple of this many commands */
    };
    int always = settings_by_role(&planning->channel->settings, ROLE_ERROR_LIST_POINTER)->words;

    return max_of(always,
                  min_of(round_up(length, ERROR_LIST_STEP), planning->channel->table->capacity));
}
