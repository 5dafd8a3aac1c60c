/* Reads schemas/migration/: which module replaces which, and the notes for each route. */
#include <string.h>

#include "compiler/base/text.h"
#include "compiler/config/devices.h"
#include "compiler/layout/layout.h"
#include "compiler/schema/catalog.h"
#include "compiler/schema/download.h"
#include "compiler/schema/fields.h"
#include "tools/migrate/migration.h"

static const struct node *schema_list(const struct module *module, const char *document,
                                      const char *key)
{
    static const struct node none = {.kind = NODE_SEQUENCE};
    const struct node *list = tree_get(catalog_document(module->catalog, document), key);
    return list ? list : &none;
}

static const struct node *find_route(const struct module *module, const char *list, const char *end)
{
    FOR_EACH (const struct entry, route, schema_list(module, "migration/modules", list)->entries)
        if (name_equal(tree_text(route->value, end, ""), module->name))
            return route->value;
    return NULL;
}

static const struct module *route_end(const struct module *module, const char *list)
{
    const struct node *route = find_route(module, list, "from");
    return route ? catalog_find(module->catalog, tree_text(route, "to", "")) : NULL;
}

const struct module *routes_successor(const struct module *module)
{
    return route_end(module, "successors");
}

const struct module *routes_alternative(const struct module *module)
{
    return route_end(module, "alternatives");
}

bool routes_is_successor(const struct module *module)
{
    return find_route(module, "successors", "to");
}

bool routes_connect(const struct module *from, const struct module *to)
{
    FOR_EACH (const struct entry, name,
              schema_list(to, "migration/modules", "only_sources")->entries)
        if (name_equal(name->value->text, to->name))
            return false;
    return from->network == to->network;
}

static const struct place *find_module_status(const struct config *config)
{
    FOR_EACH (const struct region, region, config->layout->regions)
        if (region->kind == REGION_STATUS && region->activity != IDLE &&
            !region->section->def->numbered && !plan_has_status_block(config->plan, region))
            return &region->start->place;
    return NULL;
}

/* An error list with something else among the words that the module may use for it. */
static const struct place *find_crowded_error_list(const struct config *config)
{
    FOR_EACH (const struct region, list, config->layout->regions) {
        if (list->kind != REGION_ERROR_LIST)
            continue;
        struct region room = *list;
        room.bit_count =
            settings_by_role(&list->section->def->settings, ROLE_ERROR_LIST_POINTER)->words *
            WORD_BITS;
        FOR_EACH (const struct region, other, config->layout->regions)
            if (room.bit_count && other != list && other->kind != REGION_TO_PROCESSOR &&
                other->activity != IDLE && regions_overlap(&room, other))
                return &list->start->place;
    }
    return NULL;
}

static const struct place *find_bit_command(const struct config *config)
{
    FOR_EACH (const struct command, command, config->layout->commands)
        if (command->function && command->function->bits)
            return &command->row->place;
    return NULL;
}

/* The Type of the first port that is on, and of that type or a higher one. */
static const struct place *find_port_from(const struct config *config, int type)
{
    FOR_EACH (const struct section, section, config->sections)
        if (section_number(section, ROLE_PORT_ENABLE, 1) != 0 &&
            section_number(section, ROLE_PORT_TYPE, PORT_MASTER) >= type)
            return &section_value(section, ROLE_PORT_TYPE)->place;
    return NULL;
}

static const struct place *find_server_pass_through(const struct config *config)
{
    return config_number(config, ROLE_PASS_THROUGH, 0)
               ? &config_value(config, ROLE_PASS_THROUGH)->place
               : NULL;
}

static const struct place *find_one_read_block(const struct config *config)
{
    int words = config_number(config, ROLE_TO_PROCESSOR_COUNT, 0);
    return words > 0 && words <= config_block_words(config) ? &config->place : NULL;
}

/* Whether the new module demands a write count of whole blocks, and would not get one. */
static bool has_part_of_a_block(const struct config *wanted)
{
    return wanted->module->plc.whole_write_count &&
           config_number(wanted, ROLE_FROM_PROCESSOR_COUNT, 0) % config_block_words(wanted) != 0;
}

static bool gathers_commands(const struct migration *migration)
{
    const struct new_list *list = migration->lists.items;
    return migration->lists.count == 1 && list->rows.count &&
           list->rows.items[list->rows.count - 1].section != list->source;
}

/* Where in the old file the condition is met; NULL when it is not. */
static const struct place *find_condition(const struct migration *migration,
                                          const struct fields *note, const char *name)
{
    const struct config *old = migration->old;
    const struct place *top = &old->place;
    bool had_server = old->module->modbus.server;
    bool has_server = migration->target->modbus.server;
    bool successor = routes_successor(old->module) == migration->target;
    const struct {
        const char *name;
        const struct place *place;
    } conditions[] = {
        {"successor", successor ? top : NULL},
        {"project", old->form == FORM_L5X ? top : NULL},
        {"not_project", old->form != FORM_L5X ? top : NULL},
        {"dialogs", module_download(migration->target).kind == DOWNLOAD_BY_DIALOGS ? top : NULL},
        {"module_status", find_module_status(old)},
        {"bit_commands", find_bit_command(old)},
        {"slave_port", find_port_from(old, PORT_SLAVE)},
        {"pass_through", find_port_from(old, PORT_SLAVE + 1)},
        {"server_pass_through", find_server_pass_through(old)},
        {"one_read_block", find_one_read_block(old)},
        {"partial_write_block", has_part_of_a_block(migration->wanted) ? top : NULL},
        {"crowded_error_list", find_crowded_error_list(migration->wanted)},
        {"devices", old->plan ? top : NULL},
        {"server_appears", !had_server && has_server ? top : NULL},
        {"server_goes", had_server && !has_server ? top : NULL},
        {"commands_move", migration->moved_commands.count ? top : NULL},
        {"spread", migration->lists.count > 1 ? top : NULL},
        {"gathered", gathers_commands(migration) ? top : NULL},
    };
    for (size_t i = 0; i < COUNT_OF(conditions); i++)
        if (text_equal(conditions[i].name, name))
            return conditions[i].place;
    fields_fault(note, "when", "names \"%s\", which is no condition", name);
    return NULL;
}

/* Where the setting with that tag member is not at its default; else NULL. */
static const struct place *find_setting(const struct config *config, const char *member)
{
    FOR_EACH (const struct section, section, config->sections) {
        FOR_EACH (const struct setting, setting, section->def->settings) {
            const struct value *value = section_value_of(section, setting);
            if (setting->member && name_equal(setting->member, member) &&
                !value_is_default(setting, value))
                return &value->place;
        }
    }
    return NULL;
}

/* By its name or its family's. An empty list means every module. */
static bool names_module(struct names names, const struct module *module)
{
    for (size_t i = 0; i < names.count; i++)
        if (name_equal(names.items[i], module->name) || text_equal(names.items[i], module->family))
            return true;
    return names.count == 0;
}

static const struct place *where_note_applies(const struct migration *migration,
                                              const struct fields *note)
{
    const struct config *old = migration->old;
    bool across = migration_changes_family(migration);
    bool from = names_module(field_names(note, "from"), old->module);
    bool to = names_module(field_names(note, "to"), migration->target);
    bool family = field_flag(note, "across_families") == across ||
                  !tree_get(note->mapping, "across_families");
    struct names conditions = field_names(note, "when");
    const char *member = field_text(note, "setting", NULL);
    if (!from || !to || !family)
        return NULL;
    const struct place *place = member ? find_setting(old, member) : &old->place;
    for (size_t i = 0; place && i < conditions.count; i++)
        place = find_condition(migration, note, conditions.items[i]);
    return place;
}

static const char *fill_in(const struct migration *migration, const char *text)
{
    struct arena *arena = migration->arena;
    const struct module *target = migration->target;
    int block = config_block_words(migration->wanted);
    const char *const blanks[][2] = {
        {"{old}", migration->old->module->name},
        {"{new}", target->name},
        {"{tag}", config_plc(migration->wanted).tag},
        {"{input}", arena_printf(arena, "%d", block + target->plc.input_extra)},
        {"{output}", arena_printf(arena, "%d", block + target->plc.output_extra)},
    };
    struct buffer out = {.arena = arena};
    while (*text) {
        size_t i = 0;
        while (i < COUNT_OF(blanks) && !text_starts_with(text, blanks[i][0]))
            i++;
        if (i == COUNT_OF(blanks)) {
            buffer_putc(&out, *text++);
            continue;
        }
        buffer_puts(&out, blanks[i][1]);
        text += strlen(blanks[i][0]);
    }
    return buffer_text(&out);
}

static void add_download(const struct migration *migration, struct advice *advice)
{
    struct download download = module_download(migration->target);
    advice->text =
        arena_printf(migration->arena, "%s %s%s%s", advice->text, download.how,
                     download.unknown ? " " : "", download.unknown ? download.unknown : "");
    advice->evidence = download.evidence;
}

/* False when the note does not apply, or has become a warning. */
static bool take_note(struct migration *migration, const struct node *node, struct advice *advice)
{
    struct fields note = fields_open(&migration->findings, node);
    fields_require(&note, "text");
    const struct place *place = where_note_applies(migration, &note);
    const char *help = field_text(&note, "warn", NULL);
    *advice = (struct advice){fill_in(migration, field_text(&note, "text", "")),
                              .brief = field_text(&note, "brief", NULL),
                              .for_export = field_flag(&note, "export")};
    if (field_flag(&note, "download"))
        add_download(migration, advice);
    else if (!field_flag(&note, "general"))
        advice->evidence = field_evidence(&note);
    fields_close(&note);
    if (place && help)
        finding_help(migration_warn(migration, *place, *advice), "%s", help);
    return place && !help;
}

static void add_moved_block(struct migration *migration, const struct node *old,
                            const struct node *new)
{
    struct findings *findings = &migration->findings;
    struct moved_block block = {
        tree_text(old, "name", ""),
        schema_number(findings, tree_get(old, "at")),
        schema_number(findings, tree_get(new, "at")),
        {tree_text(new, "source", NULL),
         tree_text(new, "assumed", tree_text(old, "assumed", NULL))},
    };
    if (block.before != block.after)
        *LIST_ADD(migration->arena, migration->moved_blocks) = block;
}

static bool is_block_of(const struct node *block, const struct module *module)
{
    return name_equal(tree_text(block, "module", ""), module->name);
}

static void add_moved_blocks(struct migration *migration)
{
    const struct node *blocks = schema_list(migration->target, "migration/modules", "blocks");
    FOR_EACH (const struct entry, old, blocks->entries)
        FOR_EACH (const struct entry, new, blocks->entries)
            if (is_block_of(old->value, migration->old->module) &&
                is_block_of(new->value, migration->target) &&
                text_equal(tree_text(old->value, "name", ""), tree_text(new->value, "name", "")))
                add_moved_block(migration, old->value, new->value);
}

void routes_advise(struct migration *migration)
{
    const struct module *target = migration->target;
    struct advice advice;
    FOR_EACH (const struct entry, note, schema_list(target, "migration/steps", "ladder")->entries)
        if (!migration->ladder.text && take_note(migration, note->value, &advice))
            migration->ladder = advice;
    FOR_EACH (const struct entry, note,
              schema_list(target, "migration/behaviour", "notes")->entries)
        if (take_note(migration, note->value, &advice))
            *LIST_ADD(migration->arena, migration->behaviour) = advice;
    FOR_EACH (const struct entry, note, schema_list(target, "migration/steps", "notes")->entries)
        if (take_note(migration, note->value, &advice))
            *LIST_ADD(migration->arena, migration->steps) = advice;
    add_moved_blocks(migration);
}
