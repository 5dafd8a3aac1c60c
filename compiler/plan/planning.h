/* The state that the steps of the planner share, and those steps in the order that they run. */
#ifndef MVIC_PLANNING_H
#define MVIC_PLANNING_H

#include "compiler/layout/layout.h"
#include "compiler/plan/plan.h"

/* The registers or bits of a point; under a lock, those that one command moves. */
struct span {
    struct point *point;
    int address;
    int items;
    int tied_items; /* from its address on, that must travel together; 0 unless it is the first of
                       such spans */
    bool tied;      /* it travels with the span before it */
};

/* What keeps a device off a client or port. */
struct obstacle {
    const struct place *place; /* of the setting or the other device; NULL when there is none */
    const char *cause;
    const char *remedy;
};

/*
 * Registers or bits that lie in the database as they do in the device. A run is one command, or
 * several for an array that is too long for one.
 */
struct run {
    struct device *device;
    struct span *spans;
    size_t span_count;
    size_t first_command; /* among the device's */
    size_t command_count;
    int address;
    int items;
    bool *bad_starts; /* for each word of a block: whether starting there splits a value */
};

struct planning {
    struct config *config;
    struct arena *arena;
    struct plan *plan;
    const struct lock *lock;           /* an empty one when there is none */
    const struct layout *by_hand;      /* of the configuration before the plan adds to it */
    const struct section_def *channel; /* the module's clients or ports */
    int block_words;
    LIST(struct run) runs; /* that have yet to get a place */
    bool failed;
};

/* Reports an error, and marks the planning as failed. */
struct finding *planning_fault(struct planning *planning, enum rule rule, struct place place,
                               const char *format, ...) PRINTF_LIKE(4, 5)
    __attribute__((returns_nonnull));

/* A setting's value if the user gave it and it is good; else NULL. */
const struct value *given_setting(const struct section *section, enum role role);

/* A value of the user's keeps its place and its spelling, unless it has to change. */
void set_setting(struct section *section, enum role role, int64_t number, struct place place);

/* The number of commands in a client's or port's list once the planned ones are in it. */
int planned_length(const struct planning *planning, const struct section *channel);

/* One of the channel's planned commands, a read if it has any; NULL if it has none. */
const struct planned_command *any_command_on(const struct plan *plan,
                                             const struct section *channel);

/* Checks that no two devices are the same equipment and move the same registers. */
void check_same_devices(struct planning *planning);

/* Refuses a lock in which no device is this plan's. */
void check_lock_owner(struct planning *planning);

/* A device's points in the order of their addresses; NULL after reporting one that cannot fit. */
struct span *device_spans(struct planning *planning, struct device *device);

/* A tie is a run of spans that must travel in one command and one block: scaled points, their scale
 * register and all between them. This marks them among a device's sorted spans. */
void tie_spans(struct planning *planning, struct span *spans, size_t count);

/* Checks that the tie which a span starts fits a block, and a command of `limit` registers. */
bool check_tie_fits(struct planning *planning, const struct span *span, int limit);

/* Keeps the spans that the lock has a place for there, and removes them from `spans`. */
void apply_lock(struct planning *planning, struct device *device, struct span *spans,
                size_t *count);

/* Makes the fewest commands of sorted spans, and adds their runs to the planning. */
void group_commands(struct planning *planning, struct device *device, struct span *spans,
                    size_t count);

/* Gives each command its client or port, and its index there. */
void assign_indexes(struct planning *planning);

/* Places and sizes the transfer areas, and allocates the runs and error lists in them. */
void place_areas(struct planning *planning);

/* Gives the run, its commands and its points their place in the database. */
void run_place(const struct run *run, int first_bit);

/* Moves the module's status block when the lock gains a command, for the ladder to see. */
void place_status_block(struct planning *planning);

/* Writes the plan into the configuration. */
void write_rows(struct planning *planning);

/* The words that an error list keeps free: to grow into, or because the module may use them. */
int list_room(const struct planning *planning, int length);

/* The words of the database that a command has, whole or in part. */
struct extent command_words(const struct planned_command *command);

/* `words` has an element for each word of the database. */
void mark_words(const struct planning *planning, bool *words, struct extent extent, bool value);

/* Adds each run of marked words to the list. */
void list_words(const struct planning *planning, const bool *words, struct extents *list);

/*
 * Marks the words that the lock's commands have, those that it has retired, and those of its error
 * lists that the plan does not keep in place.
 */
void mark_words_of_lock(const struct planning *planning, bool *words);

/* How many indexes of the client or port the lock has given out, retired ones included. */
int indexes_of_lock(const struct lock *lock, const struct section *channel);

/* Notes in the plan which of those words and indexes no command has now. */
void retire_places(struct planning *planning);

/* Sets the plan's frees_locked_places. */
void note_freed_places(struct planning *planning);

/*
 * After a failure, empties the areas that were to be sized, so that their defaults get no findings.
 */
void empty_areas(const struct planning *planning);

/* How many words of a span, or of the tie that it starts, no block may split. */
static inline int span_unsplit_words(const struct span *span)
{
    return span->tied_items ? span->tied_items : point_value_words(span->point);
}

/* Ends a list of remedies, where a lock may be what stands in the way. */
static inline const char *or_delete_lock(const struct planning *planning)
{
    return planning->lock->commands.count ? "; or " LOCK_DELETE : "";
}

static inline bool region_is_transfer_area(const struct region *region)
{
    return region->kind == REGION_TO_PROCESSOR || region->kind == REGION_FROM_PROCESSOR;
}

static inline int round_up(int number, int step)
{
    return (number + step - 1) / step * step;
}

#endif
