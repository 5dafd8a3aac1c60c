/* Writes the lock file: where a plan has put each command, for the next plan to keep. */
#include "emitters/yaml/yaml.h"

#include "compiler/read/points/points.h"

static void write_channel(struct buffer *out, const struct config *config,
                          const struct section *channel)
{
    bool tcp = config->module->network == NETWORK_MODBUS_TCP;

    if (channel->def->numbered)
        buffer_printf(out, "%s: %d, ", tcp ? "client" : "port", channel->number);
}

static void write_command(struct buffer *out, const struct config *config,
                          const struct planned_command *command)
{
    /* In quotes, so that other YAML tools leave a device named No or the coil 00017 alone. */
    buffer_printf(out, "  - {device: \"%s\", %s: \"%s\", count: %d, ", command->device->name,
                  command->writes ? "write" : "read",
                  modbus_reference(out->arena, command->table, command->address, 1),
                  command->count);
    write_channel(out, config, command->channel);
    buffer_printf(out, "index: %d, word: %d", command->index, command->first_bit / WORD_BITS);
    if (command->first_bit % WORD_BITS)
        buffer_printf(out, ", bit: %d", command->first_bit % WORD_BITS);
    buffer_puts(out, command->enron ? ", enron: true}\n" : "}\n");
}

static void write_words(struct buffer *out, const char *key, const struct extents *list)
{
    if (list->count)
        buffer_printf(out, "%s:\n", key);
    FOR_EACH (const struct extent, words, *list)
        buffer_printf(out, "  - {start: %d, count: %d}\n", words->start, words->count);
}

static void write_retired(struct buffer *out, const struct config *config)
{
    const struct retired *retired = &config->plan->retired;

    if (retired->words.count || retired->indexes.count)
        buffer_puts(out, "# Left by removed points. You may delete the lines below once both the "
                         "module and\n# the controller have this configuration.\n");
    write_words(out, "retired_words", &retired->words);
    if (retired->indexes.count)
        buffer_puts(out, "retired_indexes:\n");
    FOR_EACH (const struct retired_index, index, retired->indexes) {
        buffer_puts(out, "  - {");
        write_channel(out, config, index->channel);
        buffer_printf(out, "index: %d}\n", index->index);
    }
}

void emit_lock(struct buffer *out, const struct config *config)
{
    const struct plan *plan = config->plan;

    buffer_printf(
        out,
        "# Written by 'mvic build --lock'. Commit it: it keeps every point in its place.\n"
        "version: %d\nmodule: %s\nblock_words: %d\n",
        LOCK_VERSION, config->module->name, config_block_words(config));
    buffer_printf(out, "read_data: {start: %d, count: %d}\nwrite_data: {start: %d, count: %d}\n",
                  plan->read_data.start, plan->read_data.count, plan->write_data.start,
                  plan->write_data.count);
    if (plan->status.wanted)
        buffer_printf(out, "status_word: %d\n", plan->status.word);
    write_words(out, "old_status_words", &plan->status.old_words);
    buffer_puts(out, "error_lists:\n");
    FOR_EACH (const struct error_list, list, plan->error_lists) {
        buffer_puts(out, "  - {");
        write_channel(out, config, list->channel);
        buffer_printf(out, "word: %d}\n", list->word);
    }
    buffer_puts(out, "commands:\n");
    FOR_EACH (const struct device, device, plan->devices) {
        FOR_EACH (const struct planned_command, command, device->commands)
            write_command(out, config, command);
    }
    write_retired(out, config);
}
