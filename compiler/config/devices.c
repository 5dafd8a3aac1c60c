/* Looks up planned commands, and works out the sizes and names of points. */
#include "compiler/config/devices.h"
#include "compiler/logix/literal.h"

const struct planned_command *plan_command_at(const struct plan *plan,
                                              const struct section *channel, int index)
{
    if (!plan)
        return NULL;
    FOR_EACH (const struct device, device, plan->devices) {
        FOR_EACH (const struct planned_command, command, device->commands) {
            if (command->channel == channel && command->index == index)
                return command;
        }
    }
    return NULL;
}

bool plan_has_status_block(const struct plan *plan, const struct region *region)
{
    return plan && plan->status.placed && region->kind == REGION_STATUS &&
           region->first_bit == plan->status.word * WORD_BITS;
}

const struct function *command_function(const struct planned_command *command)
{
    enum write_functions with = command->device->write_with;
    /* Function 6 has no byte count, so not every Enron device can tell that it brings 32 bits. */
    bool single = command->count == 1 &&
                  (with == WRITE_WITH_SINGLE || (with == WRITE_WITH_AUTO && !command->enron));

    return modbus_function_for(command->table, !command->writes, command->writes && single);
}

int command_item_bits(const struct planned_command *command)
{
    return command->enron ? 2 * WORD_BITS : item_bits(command->table);
}

int command_bit_count(const struct planned_command *command)
{
    return command->count * command_item_bits(command);
}

int point_value_bits(const struct point *point)
{
    return point->length ? (point->length + 1) / 2 * WORD_BITS : point->type->bits;
}

int point_value_words(const struct point *point)
{
    int bits = point->host_bits ? point->host_bits : point_value_bits(point);

    return (bits + WORD_BITS - 1) / WORD_BITS;
}

bool point_is_register_bit(const struct point *point)
{
    return point->type->bits == 1 && !table_has_bits(point->table);
}

bool point_is_scaled(const struct point *point)
{
    return point->scale != 0 || point->add != 0 || point->scale_by;
}

bool point_has_order(const struct point *point)
{
    return point_value_words(point) > 1 && !point->length;
}

bool point_wraps(const struct point *point)
{
    return !point_is_scaled(point) && point->type->coding == CODING_BINARY &&
           point->type->least == 0 &&
           point->type->bits == predefined_type(point->type->logix_type)->size * BYTE_BITS;
}

int point_item_bits(const struct point *point)
{
    return point->enron ? 2 * WORD_BITS : item_bits(point->table);
}

int point_items(const struct point *point)
{
    int bits = point->host_bits ? point->host_bits : point->count * point_value_bits(point);

    return bits / point_item_bits(point);
}

int point_bit_offset(const struct point *point)
{
    if (point->host_bits <= WORD_BITS)
        return point->bit;
    return point->bit ^ (order_swaps_words(point->order) ? 0 : WORD_BITS) ^
           (order_swaps_bytes(point->order) ? BYTE_BITS : 0);
}

int point_element_bit(const struct point *point, int element)
{
    bool high_first = point->type->bits == BYTE_BITS && !point->host_bits && !point->length &&
                      !order_swaps_bytes(point->order);

    return point->first_bit + (high_first ? element ^ 1 : element) * point_value_bits(point);
}

const struct point *point_exponent(const struct point *point)
{
    return point->scale_by ? &point->device->points.items[point->scale_by_index] : NULL;
}

const char *point_path(struct arena *arena, const struct point *point, int element)
{
    if (point->array && element >= 0)
        return arena_printf(arena, "%s.%s[%d]", point->device->name, point->name, element);
    return arena_printf(arena, "%s.%s", point->device->name, point->name);
}

const char *point_reference(struct arena *arena, const struct point *point)
{
    const char *items = modbus_reference(arena, point->table, point->address, point_items(point));

    if (!point->host_bits)
        return items;
    if (point->type->bits == BYTE_BITS)
        return arena_printf(arena, "%s %s byte", items, point->bit ? "high" : "low");
    return arena_printf(arena, "%s %s %d", items, point->count > 1 ? "from bit" : "bit",
                        point->bit);
}

const char *point_type_text(struct arena *arena, const struct point *point)
{
    const char *name = point->type->name;

    return point->array ? arena_printf(arena, "%s[%d]", name, point->count) : name;
}

const char *point_order_name(const struct point *point)
{
    return point_has_order(point) ||
                   (point->type->bits == BYTE_BITS && order_swaps_bytes(point->order))
               ? byte_order_names[point->order]
               : NULL;
}

const char *point_format_text(struct arena *arena, const struct point *point)
{
    struct buffer text = {.arena = arena};

    buffer_puts(&text, point_type_text(arena, point));
    if (point->length)
        buffer_printf(&text, " of %d character%s", point->length, point->length == 1 ? "" : "s");
    if (point_order_name(point))
        buffer_printf(&text, " %s", point_order_name(point));
    if (point->enron)
        buffer_puts(&text, " (Enron)");
    return buffer_text(&text);
}

const char *point_scaling_text(struct arena *arena, const struct point *point)
{
    struct buffer text = {.arena = arena};

    if (point->scale != 0)
        buffer_printf(&text, ", scale %s", real_literal(arena, point->scale));
    if (point->scale_by)
        buffer_printf(&text, ", times ten to the power of %s", point->scale_by);
    if (point->add != 0)
        buffer_printf(&text, ", add %s", real_literal(arena, point->add));
    return buffer_text(&text);
}

const char *point_plc_type(const struct point *point)
{
    return point_is_scaled(point) ? "REAL" : point->type->logix_type;
}
