/* The keys of devices and points, and the lock file. */
#ifndef MVIC_READ_POINTS_POINTS_H
#define MVIC_READ_POINTS_POINTS_H

#include "compiler/config/devices.h"
#include "compiler/read/read.h"

enum key_kind {
    KEY_TEXT,
    KEY_WHOLE,   /* a whole number from `min` to `max` */
    KEY_WORD,    /* one of `words` */
    KEY_TRUTH,   /* true or false */
    KEY_SCALAR,  /* a number or a text: 40001 and "00017", 0.1, 500ms */
    KEY_SCALARS, /* a number or a boolean, or a list of them */
    KEY_LIST,    /* a list or a mapping; for `points`, also the path of a CSV file */
};

struct plan_key {
    const char *name;
    enum key_kind kind;
    const char *about;
    bool required;
    int min, max;
    const char *const *words;   /* ends in NULL */
    const char *const *aliases; /* other headings of a CSV column; ends in NULL, or is NULL */
};

enum device_key {
    DEVICE_NAME,
    DEVICE_DESCRIPTION,
    DEVICE_MODEL,
    DEVICE_IP,
    DEVICE_SERVICE_PORT,
    DEVICE_CLIENT,
    DEVICE_PORT,
    DEVICE_UNIT,
    DEVICE_POLL,
    DEVICE_MAX_GAP,
    DEVICE_MAX_COUNT,
    DEVICE_MAX_BITS,
    DEVICE_MAX_CONNECTIONS,
    DEVICE_ENRON,
    DEVICE_ORDER,
    DEVICE_WRITE,
    DEVICE_WRITE_WITH,
    DEVICE_POINTS,
    DEVICE_KEYS
};

enum point_key {
    COLUMN_NAME,
    COLUMN_REF,
    COLUMN_TABLE,
    COLUMN_OFFSET,
    COLUMN_BIT,
    COLUMN_BYTE,
    COLUMN_TYPE,
    COLUMN_COUNT,
    COLUMN_ORDER,
    COLUMN_SCALE,
    COLUMN_ADD,
    COLUMN_SCALE_BY,
    COLUMN_UNITS,
    COLUMN_DESCRIPTION,
    COLUMN_ACCESS,
    COLUMN_WRITE,
    COLUMN_INITIAL,
    POINT_KEYS
};

/* For the readers and for the JSON Schema. */
extern const struct plan_key device_keys[DEVICE_KEYS];
extern const struct plan_key point_keys[POINT_KEYS];

enum {
    LOCK_VERSION = 1,
};

struct locked_area {
    struct extent extent;
    struct place place; /* line 0 when the lock has none */
};

struct locked_command {
    const char *device;
    struct planned_command was; /* as it was planned then; no device and no error word */
    struct place place;
};

/* The places that an earlier plan gave out. emitters/yaml/lock.c writes the file. */
struct lock {
    struct locked_area read_data;
    struct locked_area write_data;
    LIST(struct error_list) error_lists;
    LIST(struct locked_command) commands; /* if two cover a point, the earlier keeps it */
    struct retired retired;
    struct status_block status;
};

/* No source, or an empty one, gives an empty lock. NULL after reporting one that cannot be used. */
const struct lock *lock_read(const struct config *config, const struct source *source);

/* The remedy that is always open when a lock does not fit. */
#define LOCK_DELETE                                                                                \
    "delete the lock file, which gives the points new addresses, and then load both the module "   \
    "and the controller"
#define LOCK_RESTORE "restore the lock file from version control, or " LOCK_DELETE

#endif
