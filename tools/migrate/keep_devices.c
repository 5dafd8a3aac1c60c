/* Keeps YAML's `devices:` a device list: the planned commands are not written out as rows. */
#include <string.h>

#include "compiler/base/text.h"
#include "compiler/compare/meaning.h"
#include "compiler/config/devices.h"
#include "compiler/layout/layout.h"
#include "compiler/read/points/points.h"
#include "tools/migrate/migration.h"

static struct section *before_planning(const struct config *config, const struct section *section)
{
    return config_section(config->unplanned, section->def, section->number);
}

static bool is_planned(const struct migration *migration, struct setting_ref old)
{
    return migration->old->plan && old.setting &&
           !value_given(
               section_value_of(before_planning(migration->old, old.section), old.setting));
}

bool is_planned_area(const struct migration *migration, struct setting_ref old)
{
    if (!is_planned(migration, old))
        return false;
    enum role role = old.setting->role;
    return role == ROLE_TO_PROCESSOR_START || role == ROLE_TO_PROCESSOR_COUNT ||
           role == ROLE_FROM_PROCESSOR_START || role == ROLE_FROM_PROCESSOR_COUNT;
}

void pin_areas(struct migration *migration)
{
    migration->areas_pinned = true;
    FOR_EACH (const struct setting_pair, pair, migration->pairing.settings)
        if (is_planned_area(migration, pair->before))
            migration_adjust(migration, (struct adjustment){
                                            0, NULL, ref_in_words(migration->wanted, pair->after),
                                            "mvic chose this value for the old module. It is now "
                                            "written out, so that it does not change."});
}

/* Whether the new plan is left to choose the setting again, as the devices then need it. */
static bool is_left_to_plan(const struct migration *migration, struct setting_ref old)
{
    switch (old.setting->role) {
    case ROLE_COMMAND_COUNT:
    case ROLE_ERROR_LIST_POINTER:
        return true;
    case ROLE_STATUS_POINTER:
        return is_planned(migration, old) && value_given(ref_value(old));
    case ROLE_FLOAT_FLAG:
    case ROLE_FLOAT_START:
    case ROLE_FLOAT_OFFSET:
    case ROLE_MBAP_OVERRIDE:
        return !migration->device_settings_pinned && is_planned(migration, old) &&
               value_given(ref_value(old));
    default:
        return false;
    }
}

static void unplan_setting(const struct migration *migration, const struct setting_pair *pair,
                           struct config *unplanned)
{
    const struct setting *setting = pair->after.setting;
    struct value *value = section_value_of(
        config_section(unplanned, pair->after.section->def, pair->after.section->number), setting);
    if (is_planned_area(migration, pair->before))
        value->place = migration->old->devices->place;
    else if (is_left_to_plan(migration, pair->before))
        *value = *section_value_of(before_planning(migration->old, pair->before.section),
                                   pair->before.setting);
}

static void unplan_rows(const struct migration *migration, const struct section *old,
                        struct section *section)
{
    size_t count = before_planning(migration->old, old)->rows.count;
    section->rows.count = count < section->rows.count ? count : section->rows.count;
    for (size_t i = 0; i < section->rows.count; i++) {
        if (!plan_command_at(migration->old->plan, old, (int)i))
            continue;
        struct row *row = &section->rows.items[i];
        row->cells = NEW_ARRAY(migration->arena, struct value, section->def->table->columns.count);
        row->comment = "";
    }
}

static const struct node *scalar(struct arena *arena, const char *text)
{
    struct node *node = NEW(arena, struct node);
    *node = (struct node){.kind = NODE_SCALAR, .text = text};
    return node;
}

/* A copy of a device with its port as the second key, unless it has one. */
static const struct node *on_port(struct arena *arena, const struct node *device, int port)
{
    const char *key = device_keys[DEVICE_PORT].name;
    struct node *copy = NEW(arena, struct node);
    *copy = (struct node){.kind = NODE_MAPPING, .text = "", .place = device->place};
    FOR_EACH (const struct entry, entry, device->entries) {
        if (name_equal(entry->key->text, key))
            return device;
        *LIST_ADD(arena, copy->entries) = *entry;
        if (entry == device->entries.items)
            *LIST_ADD(arena, copy->entries) =
                (struct entry){scalar(arena, key), scalar(arena, arena_printf(arena, "%d", port))};
    }
    return copy;
}

/* Devices need not name the port of a module that has only one. */
static const struct node *devices_with_ports(const struct migration *migration)
{
    const struct node *devices = migration->old->devices;
    const struct section *old = config_table(migration->old, TABLE_COMMANDS);
    const struct section *port = pairing_partner(&migration->pairing, old);
    if (old->def->numbered || !port->def->numbered)
        return devices;
    struct node *copy = NEW(migration->arena, struct node);
    *copy = (struct node){.kind = NODE_SEQUENCE, .text = "", .place = devices->place};
    FOR_EACH (const struct entry, device, devices->entries)
        LIST_ADD(migration->arena, copy->entries)->value =
            on_port(migration->arena, device->value, port->number);
    return copy;
}

bool list_is_planned(const struct migration *migration, const struct new_list *list)
{
    FOR_EACH (const struct old_row, row, list->rows)
        if (plan_command_at(migration->original->plan, row->section, row->index))
            return true;
    return false;
}

static const struct section *client_numbered(const struct config *config, int number)
{
    return config_section(config, config_table(config, TABLE_COMMANDS)->def, number);
}

/* Gives the number of clients that the device is on. */
static int arrange_commands(const struct migration *migration, const struct config *arranged,
                            struct device *device)
{
    const struct device old = *device;
    int clients = 0;
    memset(&device->commands, 0, sizeof device->commands);
    FOR_EACH (const struct planned_command, command, old.commands) {
        struct position to = new_position(migration, command->channel, command->index);
        struct planned_command moved = *command;
        bool new_client = true;
        moved.channel = client_numbered(arranged, to.list->number);
        moved.index = to.index;
        moved.error_word = to.list->error_pointer + to.index;
        FOR_EACH (const struct planned_command, earlier, device->commands)
            new_client = new_client && earlier->channel != moved.channel;
        clients += new_client;
        *LIST_ADD(migration->arena, device->commands) = moved;
    }
    return clients;
}

/* A copy of a device whose `client`, if it has one, is that; or is left out for -1. */
static const struct node *on_client(struct arena *arena, const struct node *device, int client)
{
    struct node *copy = NEW(arena, struct node);
    *copy = (struct node){.kind = NODE_MAPPING, .text = "", .place = device->place};
    FOR_EACH (const struct entry, entry, device->entries) {
        if (!name_equal(entry->key->text, device_keys[DEVICE_CLIENT].name))
            *LIST_ADD(arena, copy->entries) = *entry;
        else if (client >= 0)
            *LIST_ADD(arena, copy->entries) =
                (struct entry){entry->key, scalar(arena, arena_printf(arena, "%d", client))};
    }
    return copy;
}

static void check_connections(struct migration *migration, const struct device *device, int clients)
{
    if (device->max_connections && clients > device->max_connections)
        finding_help(report(&migration->findings, RULE_NO_COUNTERPART, device->place,
                            "the commands of %s would be on %d clients of the %s, but its "
                            "max_connections is %d",
                            device->name, clients, migration->target->name,
                            device->max_connections),
                     "each client opens a connection; choose a module with one client");
}

void arrange_plan(struct migration *migration, struct config *arranged)
{
    struct arena *arena = migration->arena;
    const struct config *old = migration->original;
    struct plan *plan = NEW(arena, struct plan);
    struct node *nodes = NEW(arena, struct node);
    *plan = (struct plan){.read_data = old->plan->read_data, .write_data = old->plan->write_data};
    *nodes = (struct node){.kind = NODE_SEQUENCE, .text = "", .place = old->devices->place};
    for (size_t i = 0; i < old->plan->devices.count && i < old->devices->entries.count; i++) {
        struct device *device = LIST_ADD(arena, plan->devices);
        *device = old->plan->devices.items[i];
        int clients = arrange_commands(migration, arranged, device);
        check_connections(migration, device, clients);
        LIST_ADD(arena, nodes->entries)->value =
            on_client(arena, old->devices->entries.items[i].value,
                      clients == 1 ? device->commands.items[0].channel->number : -1);
    }
    FOR_EACH (const struct new_list, list, migration->lists)
        if (list_is_planned(migration, list))
            *LIST_ADD(arena, plan->error_lists) =
                (struct error_list){client_numbered(arranged, list->number), list->error_pointer};
    arranged->plan = plan;
    arranged->devices = nodes;
}

/* A plan with the same commands and error lists, in the sections of a copy of its configuration. */
static struct plan *plan_for_copy(const struct plan *old, const struct config *copy)
{
    struct plan *plan = NEW(copy->arena, struct plan);
    *plan = (struct plan){
        .read_data = old->read_data, .write_data = old->write_data, .retired = old->retired};
    FOR_EACH (const struct device, was, old->devices) {
        struct device *device = LIST_ADD(copy->arena, plan->devices);
        *device = *was;
        memset(&device->commands, 0, sizeof device->commands);
        FOR_EACH (const struct planned_command, command, was->commands) {
            struct planned_command *same = LIST_ADD(copy->arena, device->commands);
            *same = *command;
            same->channel = client_numbered(copy, command->channel->number);
        }
    }
    FOR_EACH (const struct error_list, list, old->error_lists)
        *LIST_ADD(copy->arena, plan->error_lists) =
            (struct error_list){client_numbered(copy, list->channel->number), list->word};
    return plan;
}

void drop_status_block(struct migration *migration)
{
    const struct config *old = migration->old;
    if (!old->plan || !old->plan->status.wanted || migration->target->plc.command_bits)
        return;
    struct config *config = config_copy(old);
    struct section *section = config_section_with(config, ROLE_TO_PROCESSOR_START);
    config->plan = plan_for_copy(old->plan, config);
    *section_value(section, ROLE_STATUS_POINTER) =
        *section_value(before_planning(old, section), ROLE_STATUS_POINTER);
    config->layout = layout_build(config);
    migration->original = migration->old = config;
}

const struct config *with_devices(const struct migration *migration)
{
    if (!migration->old->plan)
        return migration->wanted;
    struct config *unplanned = config_copy(migration->wanted);
    FOR_EACH (const struct setting_pair, pair, migration->pairing.settings)
        if (pair->before.setting && pair->after.setting)
            unplan_setting(migration, pair, unplanned);
    FOR_EACH (const struct section_pair, sections, migration->pairing.sections)
        if (sections->before && sections->after)
            unplan_rows(migration, sections->before,
                        config_section(unplanned, sections->after->def, sections->after->number));
    struct config *whole = NEW(migration->arena, struct config);
    *whole = *migration->wanted;
    whole->devices = devices_with_ports(migration);
    whole->lock_name = migration->old->lock_name;
    whole->unplanned = unplanned;
    return whole;
}
