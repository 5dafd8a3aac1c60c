/* Reads a lock file, and checks that it is of this version and for this module. */
#include <string.h>

#include "compiler/base/limits.h"
#include "compiler/base/text.h"
#include "compiler/read/points/record.h"
#include "compiler/schema/catalog.h"

enum {
    VERSION,
    MODULE,
    BLOCK_WORDS,
    READ_DATA,
    WRITE_DATA,
    STATUS_WORD,
    OLD_STATUS_WORDS,
    ERROR_LISTS,
    COMMANDS,
    RETIRED_WORDS,
    RETIRED_INDEXES,
    LOCK_KEYS
};
enum {
    START,
    WORDS,
    AREA_KEYS
};

/* An error list has the first three of a command's keys. */
enum {
    WORD,
    CLIENT,
    PORT,
    LIST_KEYS,
    DEVICE = LIST_KEYS,
    READ,
    WRITE,
    COUNT,
    BIT,
    INDEX,
    ENRON,
    ROW_KEYS
};

static const struct plan_key lock_keys[LOCK_KEYS] = {
    [VERSION] = {"version", KEY_WHOLE, .required = true, .min = 1, .max = LOCK_VERSION},
    [MODULE] = {"module", KEY_TEXT, .required = true},
    [BLOCK_WORDS] = {"block_words", KEY_WHOLE, .required = true, .max = 65535},
    [READ_DATA] = {"read_data", KEY_LIST, .required = true},
    [WRITE_DATA] = {"write_data", KEY_LIST, .required = true},
    [STATUS_WORD] = {"status_word", KEY_WHOLE, .min = -1, .max = 65535},
    [OLD_STATUS_WORDS] = {"old_status_words", KEY_LIST, .required = false},
    [ERROR_LISTS] = {"error_lists", KEY_LIST, .required = false},
    [COMMANDS] = {"commands", KEY_LIST, .required = true},
    [RETIRED_WORDS] = {"retired_words", KEY_LIST, .required = false},
    [RETIRED_INDEXES] = {"retired_indexes", KEY_LIST, .required = false},
};

static const struct plan_key area_keys[AREA_KEYS] = {
    [START] = {"start", KEY_WHOLE, .required = true, .max = 65535},
    [WORDS] = {"count", KEY_WHOLE, .required = true, .max = 65535},
};

static const struct plan_key row_keys[ROW_KEYS] = {
    [WORD] = {"word", KEY_WHOLE, .required = true, .max = 65535},
    [CLIENT] = {"client", KEY_WHOLE, .max = 255},
    [PORT] = {"port", KEY_WHOLE, .max = 255},
    [DEVICE] = {"device", KEY_TEXT, .required = true},
    [READ] = {"read", KEY_SCALAR, .required = false},
    [WRITE] = {"write", KEY_SCALAR, .required = false},
    [COUNT] = {"count", KEY_WHOLE, .required = true, .min = 1, .max = 65535},
    [BIT] = {"bit", KEY_WHOLE, .max = WORD_BITS - 1},
    [INDEX] = {"index", KEY_WHOLE, .required = true, .max = 65535},
    [ENRON] = {"enron", KEY_TRUTH, .required = false},
};

/* Like an error list's, with an index in place of the word. */
static const struct plan_key retired_keys[LIST_KEYS] = {
    [WORD] = {"index", KEY_WHOLE, .required = true, .max = 65535},
    [CLIENT] = {"client", KEY_WHOLE, .max = 255},
    [PORT] = {"port", KEY_WHOLE, .max = 255},
};

struct lock_reader {
    const struct config *config;
    struct lock *lock;
    bool failed;
};

static struct record open_record(const struct lock_reader *reader, const struct plan_key *keys,
                                 int key_count, const struct node *node, const char *what)
{
    struct record record = {reader->config->findings, keys, .rule = RULE_LOCK_FORMAT,
                            .remedy = LOCK_RESTORE};

    record_read_mapping(&record, key_count, node, what);
    return record;
}

static struct locked_area read_area(struct lock_reader *reader, const struct node *node)
{
    struct record record = open_record(reader, area_keys, AREA_KEYS, node, "an area");
    struct locked_area area = {.place = node->place};

    if (!record.failed)
        area.extent =
            (struct extent){record_whole(&record, START, 0), record_whole(&record, WORDS, 0)};
    reader->failed |= record.failed;
    return area;
}

static const struct section *read_channel(const struct lock_reader *reader, struct record *record)
{
    const struct section_def *def = config_table(reader->config, TABLE_COMMANDS)->def;
    int key = record->values[CLIENT] ? CLIENT : PORT;
    /* The lock of a module with a single port names none. */
    int unnamed = reader->config->adopts_lock ? def->first : -1;
    int number = def->numbered ? record_whole(record, key, unnamed) : def->first;
    const struct section *channel = config_section(reader->config, def, number);

    if (!channel && !record->failed)
        record_fault(record, key, RULE_LOCK_FORMAT, "this line names no %s of the %s", def->name,
                     reader->config->module->name);
    return channel;
}

static void read_error_list(struct lock_reader *reader, const struct node *node)
{
    struct record record = open_record(reader, row_keys, LIST_KEYS, node, "an error list");

    if (!record.failed) {
        struct error_list list = {read_channel(reader, &record), record_whole(&record, WORD, 0)};

        *LIST_ADD(reader->config->arena, reader->lock->error_lists) = list;
    }
    reader->failed |= record.failed;
}

static void read_retired_words(struct lock_reader *reader, const struct node *node)
{
    *LIST_ADD(reader->config->arena, reader->lock->retired.words) = read_area(reader, node).extent;
}

static void read_retired_index(struct lock_reader *reader, const struct node *node)
{
    struct record record = open_record(reader, retired_keys, LIST_KEYS, node, "a retired index");

    if (!record.failed) {
        struct retired_index retired = {read_channel(reader, &record),
                                        record_whole(&record, WORD, 0)};

        *LIST_ADD(reader->config->arena, reader->lock->retired.indexes) = retired;
    }
    reader->failed |= record.failed;
}

static bool lies_in_area(const struct lock *lock, const struct planned_command *was)
{
    struct extent area = (was->writes ? lock->write_data : lock->read_data).extent;

    return was->first_bit >= area.start * WORD_BITS &&
           was->first_bit + command_bit_count(was) <= (area.start + area.count) * WORD_BITS;
}

static void read_transfer(const struct lock_reader *reader, struct record *record,
                          struct planned_command *was)
{
    int key = record->values[WRITE] ? WRITE : READ;

    was->writes = key == WRITE;
    was->count = record_whole(record, COUNT, 1);
    was->enron = record_truth(record, ENRON);
    was->index = record_whole(record, INDEX, 0);
    was->first_bit = record_whole(record, WORD, 0) * WORD_BITS + record_whole(record, BIT, 0);
    was->channel = read_channel(reader, record);
    if (!modbus_reference_parse(record_text(record, key, ""), &was->table, &was->address))
        record_fault(record, key, RULE_LOCK_FORMAT,
                     "a command needs a reference such as 40001 as its 'read' or 'write'");
    else if (!table_has_bits(was->table) && was->first_bit % WORD_BITS)
        record_fault(record, BIT, RULE_LOCK_FORMAT, "registers start on a word, and have no 'bit'");
    else if (was->channel && was->index >= was->channel->def->table->capacity)
        record_fault(record, INDEX, RULE_LOCK_FORMAT, "the %s has no command %d",
                     reader->config->module->name, was->index);
    else if (!record->failed && !reader->failed && !lies_in_area(reader->lock, was))
        record_fault(record, WORD, RULE_LOCK_FORMAT,
                     "this command's words lie outside the area that the lock file gives");
}

static void read_command(struct lock_reader *reader, const struct node *node)
{
    struct record record = open_record(reader, row_keys, ROW_KEYS, node, "a command");

    if (!record.failed) {
        struct locked_command *command = LIST_ADD(reader->config->arena, reader->lock->commands);

        command->device = record_text(&record, DEVICE, "");
        command->place = node->place;
        read_transfer(reader, &record, &command->was);
    }
    reader->failed |= record.failed;
}

static void read_old_status_words(struct lock_reader *reader, const struct node *node)
{
    *LIST_ADD(reader->config->arena, reader->lock->status.old_words) =
        read_area(reader, node).extent;
}

/* -1 stands for a block that is wanted but has no place. */
static void read_status_word(const struct lock_reader *reader, struct record *record)
{
    struct status_block *status = &reader->lock->status;
    struct extent area = reader->lock->read_data.extent;

    status->wanted = record->values[STATUS_WORD] != NULL;
    status->word = record_whole(record, STATUS_WORD, -1);
    status->placed = status->word >= 0;
    if (status->placed && !record->failed && !reader->failed &&
        (status->word < area.start || status->word >= area.start + area.count))
        record_fault(record, STATUS_WORD, RULE_LOCK_FORMAT,
                     "this word lies outside the read area that the lock file gives");
}

static void read_list(struct lock_reader *reader, struct record *record, int key,
                      void (*read_entry)(struct lock_reader *, const struct node *))
{
    const struct node *node = record->values[key];

    if (!node)
        return;
    if (node->kind != NODE_SEQUENCE || node->entries.count > LIMIT_DEVICES) {
        record_fault(record, key, RULE_LOCK_FORMAT, "'%s' takes a list of at most %d lines",
                     lock_keys[key].name, LIMIT_DEVICES);
        return;
    }
    FOR_EACH (const struct entry, entry, node->entries)
        read_entry(reader, entry->value);
}

/* A module's successor takes its lock, so that a migration moves nothing. */
static void check_module(const struct config *config, struct record *record)
{
    const char *name = record_text(record, MODULE, "");
    const struct module *module = catalog_find(config->module->catalog, name);
    int block_words = record_whole(record, BLOCK_WORDS, 0);
    struct finding *finding = NULL;

    if (!module || !text_equal(module->family, config->module->family))
        finding = report(config->findings, RULE_LOCK_CONFLICT, record_place(record, MODULE),
                         "this lock file was made for the %s, not the %s",
                         text_brief(config->arena, name), config->module->name);
    else if (!record->failed && block_words != config_block_words(config))
        finding = report(config->findings, RULE_LOCK_CONFLICT, record_place(record, BLOCK_WORDS),
                         "this lock file keeps 32-bit values within blocks of %d words, not of %d",
                         block_words, config_block_words(config));
    if (finding) {
        finding_help(finding, "undo that change, or " LOCK_DELETE);
        record->failed = true;
    }
}

/* Told from the text, so that a lock with a merge conflict in it is still one. */
static bool has_lock_keys(const struct source *source)
{
    return source->text && (strstr(source->text, lock_keys[BLOCK_WORDS].name) ||
                            strstr(source->text, lock_keys[READ_DATA].name));
}

/* Before all else, since another version may have other keys. */
static bool check_version(const struct config *config, const struct source *source,
                          const struct node *root)
{
    int64_t version;

    if (!text_to_number(tree_text(root, "version", ""), &version) || !tree_get(root, "module") ||
        (version <= LOCK_VERSION && !has_lock_keys(source)))
        finding_help(
            report(config->findings, RULE_LOCK_FORMAT,
                   place_unquoted(config->arena, source_start(source)), "this is not a lock file"),
            "name the lock file that 'mvic build' wrote, or a new file, with --lock or 'lock:'");
    else if (version > LOCK_VERSION)
        finding_help(report(config->findings, RULE_LOCK_FORMAT,
                            place_unquoted(config->arena, tree_get(root, "version")->place),
                            "this lock file has version %lld, and this mvic reads up to %d",
                            (long long)version, LOCK_VERSION),
                     "use the newer mvic that wrote it");
    else
        return true;
    return false;
}

const struct lock *lock_read(const struct config *config, const struct source *source)
{
    struct lock_reader reader = {config, NEW(config->arena, struct lock), false};

    if (!source || source->size == 0)
        return reader.lock;
    /* Faults in the YAML of another kind of file are dropped, since they would quote it. */
    bool is_lock = has_lock_keys(source);
    struct findings *findings = is_lock ? config->findings : NEW(config->arena, struct findings);
    findings->arena = config->arena;
    const struct node *root = tree_parse(findings, source);
    if ((is_lock && !root) || !check_version(config, source, root))
        return NULL;
    struct record record = open_record(&reader, lock_keys, LOCK_KEYS, root, "a lock");
    if (!record.failed && !config->adopts_lock)
        check_module(config, &record);
    if (record.failed)
        return NULL;
    record_whole(&record, VERSION, 0);
    reader.lock->read_data = read_area(&reader, record.values[READ_DATA]);
    reader.lock->write_data = read_area(&reader, record.values[WRITE_DATA]);
    read_status_word(&reader, &record);
    read_list(&reader, &record, OLD_STATUS_WORDS, read_old_status_words);
    read_list(&reader, &record, ERROR_LISTS, read_error_list);
    read_list(&reader, &record, COMMANDS, read_command);
    read_list(&reader, &record, RETIRED_WORDS, read_retired_words);
    read_list(&reader, &record, RETIRED_INDEXES, read_retired_index);
    return reader.failed || record.failed ? NULL : reader.lock;
}
