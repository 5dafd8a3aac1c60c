/* Devices and points, and the commands and database words that the planner made of them. */
#ifndef MVIC_CONFIG_DEVICES_H
#define MVIC_CONFIG_DEVICES_H

#include "compiler/config/config.h"
#include "compiler/config/layout.h"
#include "compiler/modbus/modbus.h"

/* The member of each device's tag that tells whether its commands succeed. */
#define COMM_OK_MEMBER "CommOk"

enum {
    STRING_CHARACTERS = 82, /* that a STRING of Logix holds */
};

struct device;

/* The initial value of a written point, as its tag holds it. */
struct initial {
    double value;
    int64_t whole; /* the same for a LINT, of which a double loses the last digits */
};

struct point {
    const struct device *device;
    const char *name;
    struct place place; /* in the YAML or the CSV */
    const struct point_type *type;
    enum device_table table;
    int address; /* from 0 */
    /*
     * Where a bit or a single byte starts in its host, which is the register or the 32-bit value
     * that it is a part of. Both are 0 for a point that has its registers to itself.
     */
    int bit;
    int host_bits;
    int count; /* of elements; 1 unless an array */
    bool array;
    int length; /* of a string, in characters; else 0 */
    /* Of a value of several registers. BADC puts the low byte first in a string or byte array. */
    enum byte_order order;
    bool enron;              /* each of its addresses holds 32 bits */
    double scale;            /* 0 for none */
    double add;              /* after scaling */
    const char *scale_by;    /* the name of the point that holds a power of ten; or NULL */
    size_t scale_by_index;   /* of that point, among the device's */
    const char *units;       /* or "" */
    const char *description; /* or "" */
    size_t member_index;     /* of the point of the same name among the points of its device's
                                `udt_device` */
    bool writes;
    bool on_change;
    LIST(struct initial) initial; /* none, one for all elements, or one each: see point_initial() */
    /*
     * In the database: word times 16, plus bit. The elements follow each other, and the words are
     * as the device has them, since planned commands never swap.
     */
    int first_bit;
    int bit_count;
};

/* A row that the plan added to a command list. */
struct planned_command {
    const struct device *device;
    const struct section *channel;
    int index;
    enum device_table table;
    bool writes;
    bool on_change;
    bool enron;                      /* each of its addresses holds 32 bits */
    int address;                     /* from 0 */
    int count;                       /* of registers or bits */
    int first_bit;                   /* in the database */
    int error_word;                  /* the database word that holds its error code */
    const struct point *first_point; /* by address */
    const struct point *last_point;
    struct place locked_at; /* the line of the lock that gave it its words; else line 0 */
};

enum write_functions {
    WRITE_WITH_AUTO,     /* 5 or 6 for one item, 15 or 16 for more */
    WRITE_WITH_SINGLE,   /* only 5 and 6 */
    WRITE_WITH_MULTIPLE, /* only 15 and 16 */
};

struct device {
    const char *name; /* also that of its tag */
    const char *description;
    struct place place;
    const char *model; /* or NULL */
    struct place model_place;
    const char *udt_name;
    const struct device *udt_device; /* the one whose points give that UDT its members */
    struct place address_place;      /* of its ip or its port */
    uint32_t ip;                     /* 0 on a serial module */
    int service_port;                /* likewise */
    int channel; /* the number of its port or client; -1 leaves the choice to the plan */
    int unit;
    int poll; /* in the module's own unit */
    int max_gap;
    int max_count;       /* 0 when not given */
    int max_bits;        /* likewise */
    int max_connections; /* likewise */
    bool enron;
    enum write_functions write_with;
    LIST(struct point) points; /* as listed */
    LIST(struct planned_command) commands;
};

/* In words of the database. */
struct extent {
    int start;
    int count;
};

struct extents {
    struct extent *items;
    size_t count, room;
};

struct error_list {
    const struct section *channel;
    int word;
};

struct retired_index {
    const struct section *channel;
    int index; /* the highest that a command has had */
};

/* What removed commands have left. New ones get it only when nothing else is free. */
struct retired {
    struct extents words;
    LIST(struct retired_index) indexes;
};

/* The module's status block, by which the ladder sees new commands: see plan/status_block.c. */
struct status_block {
    bool wanted; /* the lock has gained a command since its first build */
    bool placed;
    int word;                 /* its first, which lies in the read area */
    struct extents old_words; /* at which it cannot start, since earlier plans may fill them */
};

/* What a build has to tell of that block. The last two are for one that should move and cannot. */
enum status_change {
    STATUS_UNCHANGED,
    STATUS_MOVED,
    STATUS_SET_BY_USER,
    STATUS_NO_ROOM,
};

/* config->plan is set only when every point has its place. */
struct plan {
    LIST(struct device) devices; /* as listed */
    struct extent read_data;     /* the area that goes to the processor */
    struct extent write_data;
    LIST(struct error_list) error_lists; /* of each client or port that has planned commands */
    struct retired retired;
    struct status_block status;
    enum status_change status_change;
    bool frees_locked_places; /* a command of the lock is gone, or is not as it was */
};

/* Gives the text of a plan's lock: empty for one that is yet to be written, NULL for none. */
struct lock_finder {
    const struct source *(*find)(void *context, const struct config *config); /* may be NULL */
    void *context;
};

/* The planned command in that row, or NULL. `plan` may be NULL. */
const struct planned_command *plan_command_at(const struct plan *plan,
                                              const struct section *channel, int index);

/* Whether the region is a status block that the plan has placed. `plan` may be NULL. */
bool plan_has_status_block(const struct plan *plan, const struct region *region);

/* The function that the command is sent with. */
const struct function *command_function(const struct planned_command *command);

/* The bits that it moves for each of its addresses, and in all. */
int command_item_bits(const struct planned_command *command);
int command_bit_count(const struct planned_command *command);

/* The bits of one element; of all the registers of a string. */
int point_value_bits(const struct point *point);

/* The words of one element, or of its host; 1 for a coil. Such a value is never split. */
int point_value_words(const struct point *point);

bool point_is_register_bit(const struct point *point);

/* Whether it has a `scale`, an `add` or a `scale_by`, which make its tag a REAL. */
bool point_is_scaled(const struct point *point);

/* Whether its `order` is that of a value of several registers. */
bool point_has_order(const struct point *point);

/* Whether its tag shows the greater values as negative: an unsigned type as wide as its member. */
bool point_wraps(const struct point *point);

/* The bits at each of its addresses: 1, 16, or 32 on an Enron device. */
int point_item_bits(const struct point *point);

/* The registers or bits of the device that it takes up. */
int point_items(const struct point *point);

/* Where a bit or a byte lies in the database, counted from the first word of its host. */
int point_bit_offset(const struct point *point);

/* The first bit of an element in the database. */
int point_element_bit(const struct point *point, int element);

/* The point that its `scale_by` names; NULL if it has none. */
const struct point *point_exponent(const struct point *point);

/* "Meter1.Volts"; with an `element` from 0, "Meter1.Harmonics[3]" for an array. -1 for none. */
const char *point_path(struct arena *arena, const struct point *point, int element);

/* "40001-40002", "00017", "40010 bit 3", "40011 high byte". */
const char *point_reference(struct arena *arena, const struct point *point);

/* "float32", "int16[10]", "string". */
const char *point_type_text(struct arena *arena, const struct point *point);

/* Its type with its order or length: "float32 ABCD", "string of 16 characters". */
const char *point_format_text(struct arena *arena, const struct point *point);

/* How it is scaled, each part after a comma: ", scale 0.1, add -40.0"; or "". */
const char *point_scaling_text(struct arena *arena, const struct point *point);

/* Its `order`; NULL where that means nothing. */
const char *point_order_name(const struct point *point);

/* Of one element in the controller: "BOOL", "INT", "DINT", "LINT", "REAL" or "STRING". */
const char *point_plc_type(const struct point *point);

#endif
