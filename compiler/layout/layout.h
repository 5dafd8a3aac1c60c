/* Which bits of the database each area, block and command occupies. Computed once, read by all. */
#ifndef MVIC_LAYOUT_H
#define MVIC_LAYOUT_H

#include "compiler/layout/command.h"

/*
 * Settles the length of each table and sets config->layout. The same settings then have the same
 * rows from any form of input: empty rows at the end go, except those within a Command Count.
 */
void lay_out_config(struct config *config);

/* The layout of the rows as they are now. */
struct layout *layout_build(const struct config *config);

/* A transfer area. NULL when it is empty or has no good place. */
const struct region *layout_transfer_area(const struct layout *layout, enum region_kind kind,
                                          int area);

/* Whether it puts data into the database. */
bool region_writes(const struct region *region);

/* Whether it is the error list of a port that is off or a slave, which may never be written. */
bool region_is_left_over(const struct region *region);

/*
 * Whether it is the status block that a plan has placed. A .cfg has no plan, so there such a block
 * is known by running past the end of the read area.
 */
bool region_may_be_planned_status(const struct config *config, const struct region *region);

static inline int region_end(const struct region *region)
{
    return region->first_bit + region->bit_count;
}

static inline int region_first_word(const struct region *region)
{
    return region->first_bit / WORD_BITS;
}

/* The words that it touches, whole or in part. */
static inline int region_words(const struct region *region)
{
    return (region_end(region) + WORD_BITS - 1) / WORD_BITS - region_first_word(region);
}

/* Each is false for a region that is NULL. */
bool regions_overlap(const struct region *a, const struct region *b);
bool region_contains(const struct region *region, int first_bit, int bit_count);

/* A cell of a mapping region's row, from the columns of that region's area. */
const struct value *mapping_cell(const struct region *mapping, enum role role);

/* Sets the bits that it occupies in `masks`, which has an element for each of `words` words. */
void region_mark(const struct region *region, uint16_t *masks, int words);

/*
 * First fit: the start of the first run of whole words in `within` that nothing else fills, or -1.
 */
int layout_first_free(const struct layout *layout, const struct region *within, int words,
                      const struct region *except);

/* remote.c: the database as a remote master addresses it through a slave port or a server. */

enum {
    REMOTE_TABLES = 5, /* the four of Modbus, and the Enron floats among the holding registers */
};

/* A run of addresses in one table, and the bits of the database that it stands for. */
struct remote_range {
    enum device_table table;
    int item_bits; /* 1, 16, or 32 for an Enron float */
    int address;   /* on the wire, from 0 */
    int count;
    int first_bit;
    const struct value *offset; /* the setting that places it */
};

struct remote_ranges {
    struct remote_range items[REMOTE_TABLES];
    size_t count;
};

/* Whether a remote master's writes go to the processor, and not into the database. */
bool section_passes_through(const struct config *config, const struct section *section);

/* All that the section's offsets reach. Nothing unless it serves and its settings are good. */
struct remote_ranges remote_tables(const struct config *config, const struct section *section);

/* Of those tables, the addresses that have the region's data. */
struct remote_ranges remote_ranges_of(const struct remote_ranges *tables,
                                      const struct region *region);

static inline int remote_range_bits(const struct remote_range *range)
{
    return range->count * range->item_bits;
}

/* scan_time.c: how long a port or client takes to go through its commands, and what a dead device
 * adds. */

/*
 * In microseconds. The devices' own time to answer is not known, and not included; nor is the time
 * on an Ethernet network.
 */
struct scan_time {
    int commands;       /* that are enabled */
    int devices;        /* that they wait for */
    int64_t full;       /* when every one of them is due */
    int64_t continuous; /* for those with no poll interval and no condition */
    int64_t unanswered; /* spent waiting for one command's answer, over all its tries */
    /* The device whose silence makes a full pass longest. */
    const struct command *slowest; /* its first command; NULL if all are broadcasts */
    int failures;                  /* its commands that then time out in one pass */
    int64_t with_slowest_dead;
};

/* False unless the section is a master with good line settings and an enabled command. */
bool scan_time_estimate(const struct config *config, const struct section *channel,
                        struct scan_time *time);

/* How long the command's answer takes on a serial line. 0 if it gets none, or that is unknown. */
int64_t scan_time_of_answer(const struct command *command);

/*
 * The longest that a pass can take until the device at `server`, which is 0 on a serial line, has
 * answered all its commands or failed one: every command that can be sent needs all its tries.
 */
int64_t scan_time_longest(const struct config *config, const struct section *channel,
                          uint32_t server);

/* Rounded to the nearest. */
static inline int64_t scan_time_ms(int64_t microseconds)
{
    return (microseconds + 500) / 1000;
}

/*
 * describe.c: the layout in the user's words, so that findings, maps and comments all say it alike.
 */

/* "word 9", "words 9-18", "bits 160-165 (word 10)". */
const char *describe_bits(struct arena *arena, int first_bit, int bit_count);

/* "command 1 of client 0", "the read area", "the error list of port 1". */
const char *describe_region(const struct config *config, const struct region *region);
const char *describe_transfer_area(const struct config *config, enum region_kind kind, int area);

/*
 * The PLC elements that hold those bits, as far as a transfer area has them; else NULL.
 * "MNETCR.DATA.ReadData[0..9]", "MCM.DATA.WriteData[3].4..[4].1".
 */
const char *describe_elements(const struct config *config, int area, int first_bit, int bit_count);

/* The same within one transfer area, which may be NULL; and for a region. */
const char *describe_elements_in(const struct config *config, const struct region *transfer,
                                 int first_bit, int bit_count);
const char *describe_region_elements(const struct config *config, const struct region *region);

/* "words 0-9 (MNETCR.DATA.ReadData[0..9])". */
const char *describe_extent(const struct config *config, const struct region *region);

#endif
