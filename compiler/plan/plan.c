/* Runs the planner's steps in order, until one fails. planning.h describes each. */
#include "compiler/plan/enron.h"

static void make_commands(struct planning *planning)
{
    FOR_EACH (struct device, device, planning->plan->devices) {
        struct span *spans = device_spans(planning, device);
        size_t count = device->points.count;

        if (!spans)
            continue;
        apply_lock(planning, device, spans, &count);
        group_commands(planning, device, spans, count);
    }
}

static void (*const steps[])(struct planning *) = {
    check_same_devices, check_enron_devices, check_lock_owner, make_commands, assign_indexes,
    place_areas,        place_status_block,  write_rows,       retire_places, note_freed_places,
};

bool can_plan(const struct config *config)
{
    const struct node *devices = config->devices;

    if (tree_is_null(devices) || (devices->kind == NODE_SEQUENCE && !devices->entries.count))
        return false;
    const struct section *channel = config_table(config, TABLE_COMMANDS);
    if (channel && section_value(channel, ROLE_ERROR_LIST_POINTER))
        return true;
    finding_help(report(config->findings, RULE_PLAN_CONFLICT, devices->place,
                        "'devices' cannot be used: the %s %s", config->module->name,
                        channel ? "has no command error list to feed " COMM_OK_MEMBER
                                : "sends no Modbus commands"),
                 "delete 'devices', or name another module");
    return false;
}

void plan_config(struct config *config, struct plan *plan, const struct lock *lock)
{
    struct planning planning = {
        .config = config,
        .arena = config->arena,
        .plan = plan,
        .lock = lock,
        .by_hand = layout_build(config),
        .channel = config_table(config, TABLE_COMMANDS)->def,
        .block_words = config_block_words(config),
        .failed = !plan || !lock,
    };

    for (size_t i = 0; i < COUNT_OF(steps) && !planning.failed; i++)
        steps[i](&planning);
    if (planning.failed)
        empty_areas(&planning);
    else
        config->plan = plan;
}
