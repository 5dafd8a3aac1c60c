/* Writes results without harming the user's files: a file is either unchanged or wholly new. */
#ifndef MVIC_CLI_FILES_OUTPUTS_H
#define MVIC_CLI_FILES_OUTPUTS_H

#include "cli/files/load.h"

/* destination.c */

/* The file that a path will name once it is written, whatever links and missing folders it has. */
struct destination {
    const char *path;     /* as given */
    const char *target;   /* with links followed, and no way through a folder and back */
    const char *identity; /* the same, but for letter case, for all paths to one place */
    bool exists;
    bool is_stream; /* a device, a pipe or /dev/stdout: it is written to, never replaced */
    struct file_info info;
};

struct destination destination_of(struct arena *arena, const char *path);

/* The path from the root, with links followed. The file need not exist. */
const char *resolved_path(struct arena *arena, const char *path);

/* Whether writing the one would undo the other, if only on a disk that ignores letter case. */
bool destinations_collide(const struct destination *a, const struct destination *b);

/* Adds the first `limit` bytes of an ordinary file. The result is 0 or an errno value. */
int destination_read(const struct destination *destination, size_t limit, struct buffer *bytes);

/* The same, decoded. NULL if it cannot be read. */
const struct source *destination_decode(struct arena *arena, const struct destination *destination,
                                        size_t limit);

bool same_content(const struct buffer *a, const struct buffer *b);

/* Whether it is an ordinary file with just these bytes. */
bool destination_holds(struct arena *arena, const struct destination *destination,
                       const struct buffer *content);

/* authorship.c */

enum output_kind {
    OUTPUT_UNMARKED, /* the default: with no mark to go by, any other file is the user's */
    OUTPUT_ANY,      /* the user named this very file, or it has been checked otherwise */
    OUTPUT_IMAGE,
    OUTPUT_HEADER,
    OUTPUT_L5X,
    OUTPUT_CANONICAL_CFG,
    OUTPUT_HTML_REPORT,
    OUTPUT_MIGRATED_TEXT, /* it bears no mark, so the report beside it tells */
    OUTPUT_MIGRATION_REPORT,
    OUTPUT_MIGRATION_SUMMARY,
};

/*
 * Whether a file is there that replacing would lose: one that is neither empty nor an earlier
 * output of this kind. Line ends and encoding make no difference.
 */
bool is_users_file(struct arena *arena, const struct destination *file, enum output_kind kind);

/* Whether a migration report beside the file names it as its new file. */
bool has_migration_report(struct arena *arena, const struct destination *file);

/* outputs.c */

struct output {
    const char *path;
    struct buffer content;
    /* For a large one, in place of `content`: makes it from `subject` while it is being written. */
    void (*emit)(struct buffer *out, const void *subject);
    const void *subject;
    enum output_kind kind; /* a file that is in its place must be an earlier one of this kind */
    bool replaces_input;   /* --in-place, or a lock file */
    const char *objection; /* the message if only --force may write it; else NULL */
};

/* The files that belong together. Start it zeroed. */
struct outputs {
    struct output **items;
    size_t count;
    size_t room;
};

/* A new output, whose `content` or `emit` is the caller's to fill. */
struct output *outputs_add(struct job *job, struct outputs *outputs, const char *path);

/*
 * Whether writing them would spare the inputs, the user's other files and each other. False after
 * telling why not. Changes nothing on the disk.
 */
bool outputs_allowed(struct job *job, const struct outputs *outputs);

/* If allowed, makes their folders, and stages all before it replaces any. False after telling why
 * not. */
bool outputs_write(struct job *job, const struct outputs *outputs);

/* Tells of each that is missing or differs on disk, which is STATUS_FAULTY. Writes nothing. */
void outputs_compare(struct job *job, const struct outputs *outputs);

/* For a result that is then edited by hand: false after telling that the file of -o exists. */
bool output_is_new(struct job *job);

/* A command's one result: to the file named by -o, else to standard output. */
void output_result(struct job *job, const struct buffer *result);

/* staging.c */

/* All its bytes, made now if they were left for later. */
const struct buffer *output_content(struct output *output);

/* The second half of outputs_write(). `files` has the destination of each output. */
bool stage_and_commit(struct job *job, const struct outputs *outputs,
                      const struct destination *files);

/* lock.c */

/* Warns if the configuration, written as YAML to `path`, would not find the lock that it has. */
void lock_warn_if_left_behind(struct job *job, const struct config *config, const char *path);

/* Adds the lock to the outputs of a build if it changes, or warns of a plan that needs one. */
void lock_update(struct job *job, const struct config *config, struct outputs *outputs);

/* After a build that has added commands to the lock: what that means for the downloads. */
void lock_tell_of_new_commands(struct job *job, const struct config *config);

/* True after reporting two inputs of a batch that have one lock. */
bool lock_shared_among_inputs(struct job *whole);

#endif
