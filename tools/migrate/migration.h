/* The steps of a migration, and what they share. For this folder only. */
#ifndef MVIC_TOOLS_MIGRATE_MIGRATION_H
#define MVIC_TOOLS_MIGRATE_MIGRATION_H

#include "compiler/config/layout.h"
#include "tools/migrate/migrate.h"

/* migration.c */

void migration_adjust(struct migration *migration, struct adjustment adjustment);

/* Reports a change of behaviour as a warning, and notes it for the report as a sentence. */
struct finding *migration_warn(struct migration *migration, struct place place,
                               struct advice advice);

/* Whether the setting gets another name. Within a family, the old name stays. */
bool migration_renames(const struct migration *migration, const struct setting_pair *pair);

/*
 * Whether the result states every setting, each in the words of the new module's manual. A .cfg for
 * another family does: that module's own defaults and codes need not be the old one's.
 */
bool migration_completes_file(const struct migration *migration);

/* The place, or that of the module's name for a value left to its default. */
struct place migration_place(const struct migration *migration, struct place place);

/* routes.c */

/* The module that replaces this one, or NULL. */
const struct module *routes_successor(const struct module *module);

/* For a module with no successor, the one that comes nearest; or NULL. */
const struct module *routes_alternative(const struct module *module);

bool routes_is_successor(const struct module *module);

/* Whether configurations can move from one to the other. */
bool routes_connect(const struct module *from, const struct module *to);

/* Adds the verdict on the ladder, the behaviour notes, the moved blocks and the steps that apply.
 * Some are warnings too. */
void routes_advise(struct migration *migration);

/* arrange.c */

/* Where the new module needs it, sets `lists` and a new `old`; or reports why that cannot be. */
void arrange_lists(struct migration *migration);

/* moves.c */

struct position {
    const struct new_list *list;
    int index;
};

/* Where a row of `original` is in `lists`. One that was left out is at the start. */
struct position new_position(const struct migration *migration, const struct section *section,
                             int index);

bool same_server(const struct command *a, const struct command *b);

/* The old client that gives a new list its value of the setting. */
const struct section *deciding_client(const struct migration *migration,
                                      const struct new_list *list, const struct setting *setting);

/* Whether the client's commands would be sent otherwise with another value of the setting. */
bool setting_matters(const struct config *config, const struct section *client,
                     const struct setting *setting);

/* Lists the commands that move, and warns of what that changes. */
void note_arrangement(struct migration *migration);

/* translate.c */

/* Sets `wanted` and `pairing`, lists the adjustments, and reports what has no counterpart. */
void translate_config(struct migration *migration);

/* effects.c */

/* Notes what will behave differently. Call it after `wanted` is checked, and routes_advise(). */
void note_effects(struct migration *migration);

/* module_tag.c: both do nothing unless the configuration came from a controller project. */

/* Gives `wanted` the values of ReadData and WriteData, or warns that they are not known. */
void carry_tag_data(struct migration *migration);

/* Lists the logic that has to be changed for the new tag. */
void list_tag_uses(struct migration *migration);

/* keep_devices.c */

/* Whether the old plan chose this setting, and a plan for another module may choose otherwise. */
bool is_planned_area(const struct migration *migration, struct setting_ref old);

/* Has the new file state those settings, so that no data moves. */
void pin_areas(struct migration *migration);

/* Whether the old plan made one of its commands. */
bool list_is_planned(const struct migration *migration, const struct new_list *list);

/* Gives `arranged` the old plan and devices, with the clients and indexes of `lists`. */
void arrange_plan(struct migration *migration, struct config *arranged);

/* Takes the plan's own status block out of the old configuration, if the target has no use for it.
 */
void drop_status_block(struct migration *migration);

/* `wanted` as it is to be written: with the devices, without their rows, and its areas pinned. */
const struct config *with_devices(const struct migration *migration);

/* edit.c */

/*
 * Writes the old .cfg or YAML with the edits that the new module needs. It leaves out an edit that
 * needs another structure, so the caller must compare the result with the old file. False if a key
 * that must go has no line of its own, which that comparison would not show.
 */
bool edit_old_text(struct migration *migration, struct buffer *out);

/* round_trip.c */

/* Sets the result if it compiles for the new module and means the same; else reports why not. */
void round_trip_write(struct migration *migration, const struct request *request);

#endif
