/* Writes a finished plan into the configuration, as the rows and settings that one would type. */
#include <string.h>

#include "compiler/plan/enron.h"

/* The plan's commands see their channel as constant; this is the one place that changes it. */
static struct section *writable(const struct planning *planning, const struct section *channel)
{
    return config_section(planning->config, channel->def, channel->number);
}

static void set_cell(const struct section *channel, struct row *row, enum role role, int64_t number,
                     struct place place)
{
    const struct setting *column = settings_by_role(&channel->def->table->columns, role);

    if (column)
        *row_cell_of(channel, row, column) = value_of_number(column, number, place);
}

/* "Meter1.Volts to Hertz", cut to what the module's own tool takes. */
static const char *row_comment(struct arena *arena, const struct planned_command *command)
{
    size_t most = (size_t)command->channel->def->table->comment_length;
    const char *first = point_path(arena, command->first_point, -1);
    const char *range = arena_printf(arena, "%s to %s", first, command->last_point->name);
    const char *comment = command->first_point == command->last_point ? first : range;

    if (!most || strlen(comment) <= most)
        return comment;
    return arena_printf(arena, "%.*s...", (int)most - 3, first);
}

/* Where the ladder sends on-change writes, by command control, the module must not poll them. */
static int enable_code(const struct module *module, const struct planned_command *command)
{
    if (!command->on_change)
        return ENABLE_YES;
    return module->plc.command_bits ? ENABLE_NO : ENABLE_ON_CHANGE;
}

static void fill_row(const struct planning *planning, const struct planned_command *command,
                     struct row *row)
{
    const struct section *channel = command->channel;
    const struct device *device = command->device;
    struct place place = device->place;
    bool by_bit =
        table_has_bits(command->table) && planning->config->module->modbus.max_bit_address;

    row->place = place;
    row->comment = row_comment(planning->arena, command);
    set_cell(channel, row, ROLE_ENABLE, enable_code(planning->config->module, command), place);
    set_cell(channel, row, ROLE_INTERNAL_ADDRESS, command->first_bit / (by_bit ? 1 : WORD_BITS),
             place);
    set_cell(channel, row, ROLE_POLL_INTERVAL, command->on_change ? 0 : device->poll, place);
    set_cell(channel, row, ROLE_COUNT, command->count, place);
    set_cell(channel, row, ROLE_SWAP, SWAP_NONE, place);
    set_cell(channel, row, ROLE_SERVER_IP, device->ip, device->address_place);
    set_cell(channel, row, ROLE_SERVICE_PORT, device->service_port, device->address_place);
    set_cell(channel, row, ROLE_NODE, device->unit, device->address_place);
    set_cell(channel, row, ROLE_FUNCTION, command_function(command)->code, place);
    set_cell(channel, row, ROLE_DEVICE_ADDRESS, command->address, place);
}

/* As if the YAML listed the section, and then as the device needs it. */
static void switch_on(struct section *channel, const struct device *device)
{
    const struct value *override = section_value(channel, ROLE_MBAP_OVERRIDE);

    if (!channel->place.line) {
        channel->place = device->place;
        for (size_t i = 0; i < channel->def->settings.count; i++) {
            const struct setting *setting = &channel->def->settings.items[i];

            if (setting->listed_fallback != setting->fallback && !value_given(&channel->values[i]))
                channel->values[i] =
                    value_of_number(setting, setting->listed_fallback, device->place);
        }
    }
    set_setting(channel, ROLE_PORT_ENABLE, 1, device->place);
    set_setting(channel, ROLE_PORT_TYPE, PORT_MASTER, device->place);
    if (override && !value_given(override) && device->service_port != MODBUS_TCP_PORT)
        set_setting(channel, ROLE_MBAP_OVERRIDE, 1, device->address_place);
}

static void add_command(const struct planning *planning, struct planned_command *command)
{
    struct section *channel = writable(planning, command->channel);

    while (channel->rows.count <= (size_t)command->index)
        section_add_row(planning->arena, channel, planning->config->devices->place);
    fill_row(planning, command, &channel->rows.items[command->index]);
    switch_on(channel, command->device);
    FOR_EACH (const struct error_list, list, planning->plan->error_lists) {
        if (list->channel == channel)
            command->error_word = list->word + command->index;
    }
}

/*
 * Under a lock, a deleted command leaves an empty row, so that the later ones keep their indexes.
 * Where the module takes an empty row as an error, it
 * gets a disabled copy of a planned command, which does no harm if old ladder logic triggers it.
 */
static void fill_gaps(const struct planning *planning, struct section *channel, size_t length)
{
    const struct planned_command *command = any_command_on(planning->plan, channel);

    for (size_t i = 0; command && i < length && i < channel->rows.count; i++) {
        struct row *row = &channel->rows.items[i];

        if (!row_is_all(channel, row, 0))
            continue;
        fill_row(planning, command, row);
        set_cell(channel, row, ROLE_ENABLE, ENABLE_NO, row->place);
        row->comment = "spare: keeps the indexes after it";
    }
}

static void finish_channel(const struct planning *planning, const struct error_list *list)
{
    struct section *channel = writable(planning, list->channel);
    struct place place = planning->config->devices->place;
    int length = planned_length(planning, channel);

    set_setting(channel, ROLE_COMMAND_COUNT, length, place);
    set_setting(channel, ROLE_ERROR_LIST_POINTER, list->word, place);
    set_float_flag(planning, channel);
    if (planning->config->module->codes[RULE_EMPTY_COMMAND])
        fill_gaps(planning, channel, (size_t)length);
}

static void set_area(const struct config *config, enum role start, enum role count,
                     struct extent extent)
{
    set_setting(config_section_with(config, start), start, extent.start, config->devices->place);
    set_setting(config_section_with(config, count), count, extent.count, config->devices->place);
}

static void note_zero_at_start(const struct planning *planning, const struct device *device)
{
    FOR_EACH (const struct point, point, device->points) {
        bool has_value = false;

        FOR_EACH (const struct initial, initial, point->initial)
            has_value |= initial->value != 0;
        if (!has_value || point->on_change)
            continue;
        finding_help(report(planning->config->findings, RULE_ZERO_AT_START, point->place,
                            "after a restart the module may send 0 for %s, until the processor's "
                            "first block brings its value",
                            point_path(planning->arena, point, -1)),
                     "'write: on-change' waits for that block");
    }
}

void write_rows(struct planning *planning)
{
    struct plan *plan = planning->plan;

    FOR_EACH (struct device, device, plan->devices) {
        FOR_EACH (struct planned_command, command, device->commands)
            add_command(planning, command);
        note_zero_at_start(planning, device);
    }
    FOR_EACH (const struct error_list, list, plan->error_lists)
        finish_channel(planning, list);
    set_area(planning->config, ROLE_TO_PROCESSOR_START, ROLE_TO_PROCESSOR_COUNT, plan->read_data);
    set_area(planning->config, ROLE_FROM_PROCESSOR_START, ROLE_FROM_PROCESSOR_COUNT,
             plan->write_data);
    if (plan->status.placed)
        set_setting(config_section_with(planning->config, ROLE_TO_PROCESSOR_START),
                    ROLE_STATUS_POINTER, plan->status.word, planning->config->devices->place);
}
