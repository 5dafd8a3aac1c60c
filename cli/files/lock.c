/*
 * Keeps a plan's lock, the file that fixes its points' addresses, up to date. Two plans may not
 * share a lock, since the build of each would drop the other's addresses.
 */
#include "cli/files/outputs.h"

#include <stdlib.h>

#include "cli/platform/paths.h"
#include "compiler/base/text.h"
#include "compiler/config/devices.h"
#include "compiler/read/yaml/yaml.h"
#include "emitters/yaml/yaml.h"

struct lock_use {
    const char *plan;
    const char *lock;
    const char *identity; /* of the lock: the same however its path is spelt */
};

struct lock_scan {
    struct job *job;
    const char *path; /* the file that is being read */
    LIST(struct lock_use) uses;
};

static struct lock_use use_of(struct arena *arena, const char *plan, const char *lock)
{
    const char *path = arena_strdup(arena, lock);

    return (struct lock_use){plan, path, destination_of(arena, path).identity};
}

static int compare_locks(const struct lock_use *a, const struct lock_use *b)
{
    return path_compare_any_case(a->identity, b->identity);
}

static int by_lock(const void *left, const void *right)
{
    const struct lock_use *a = left;
    const struct lock_use *b = right;
    int order = compare_locks(a, b);

    return order ? order : path_compare_any_case(a->plan, b->plan);
}

/* Reads no more than the top level of the YAML. Its faults are told when it is compiled. */
static void note_lock_of_file(struct job *trial, void *context)
{
    struct lock_scan *scan = context;
    struct arena *arena = trial->arena;
    struct buffer bytes = {.arena = arena};
    const char *named = NULL;

    if (load_bytes(trial, scan->path, &bytes) != 0)
        return;
    const struct source *source =
        source_decode(arena, scan->path, buffer_text(&bytes), bytes.length);
    if (!yaml_lists_devices(arena, source, &named))
        return;
    const char *path = lock_path(arena, scan->path, named);
    const char *found = neighbour_find(trial, scan->path, named ? named : path_name(path));
    if (found || named)
        *LIST_ADD(scan->job->arena, scan->uses) =
            use_of(scan->job->arena, scan->path, found ? found : path);
}

static void add_file(struct lock_scan *scan, const char *path)
{
    scan->path = path;
    if (input_can_be_reread(path))
        job_try(scan->job, note_lock_of_file, scan);
}

static void refuse(struct job *job, const struct lock_use *one, const struct lock_use *other)
{
    job_fail(job,
             "%s and %s both use the lock file %s, and one would undo the other's addresses; give "
             "each its own with 'lock:', starting from a copy of this one if both are in use",
             one->plan, other->plan, one->lock);
}

/* Any file may hold YAML, but those with these extensions are not worth reading twice. */
static bool may_be_a_plan(const char *path)
{
    const char *extension = path_extension(path);

    return !text_equal_any_case(extension, ".cfg") && !text_equal_any_case(extension, ".l5x") &&
           !text_equal_any_case(extension, ".img");
}

bool lock_shared_among_inputs(struct job *whole)
{
    struct lock_scan scan = {.job = whole};
    bool shared = false;

    if (whole->inputs->files.count < 2)
        return false;
    FOR_EACH (const struct input_file, file, whole->inputs->files)
        if (may_be_a_plan(file->path))
            add_file(&scan, file->path);
    if (scan.uses.count)
        qsort(scan.uses.items, scan.uses.count, sizeof *scan.uses.items, by_lock);
    for (size_t i = 1; i < scan.uses.count; i++) {
        if (compare_locks(&scan.uses.items[i - 1], &scan.uses.items[i]) != 0)
            continue;
        refuse(whole, &scan.uses.items[i - 1], &scan.uses.items[i]);
        shared = true;
    }
    return shared;
}

/* Whether they are one file, or one plan as YAML and as JSON. */
static bool is_same_plan(struct arena *arena, const char *a, const char *b)
{
    return path_compare_any_case(
               path_without_extension(arena, destination_of(arena, a).identity),
               path_without_extension(arena, destination_of(arena, b).identity)) == 0;
}

static void add_folder(struct lock_scan *scan, const char *folder)
{
    struct arena *arena = scan->job->arena;
    struct words names = {0};

    folder_list_sorted(arena, folder, &names);
    FOR_EACH (const char *, name, names)
        if (has_yaml_extension(*name))
            add_file(scan, path_join(arena, folder, *name));
}

/* True after reporting another plan, beside this one or beside its lock, that has that lock. */
static bool lock_shared_with_neighbour(struct job *job, const struct config *config)
{
    struct lock_scan scan = {.job = job};
    struct lock_use own = use_of(job->arena, config->source->path, config->lock->path);
    const char *plan_folder = path_folder(job->arena, own.plan);
    const char *lock_folder = path_folder(job->arena, own.lock);

    /* Standard input may well be one of the files that lie here. */
    if (text_equal(own.plan, STANDARD_INPUT_NAME))
        return false;
    add_folder(&scan, plan_folder);
    if (!text_equal(plan_folder, lock_folder))
        add_folder(&scan, lock_folder);
    FOR_EACH (const struct lock_use, other, scan.uses) {
        if (compare_locks(&own, other) == 0 && !is_same_plan(job->arena, own.plan, other->plan)) {
            refuse(job, &own, other);
            return true;
        }
    }
    return false;
}

void lock_warn_if_left_behind(struct job *job, const struct config *config, const char *path)
{
    struct file_info info;

    if (!config->lock || !config->lock->size || !path || platform_inspect(path, &info) != 0 ||
        info.kind != FILE_REGULAR)
        return;
    const char *wanted = lock_path(job->arena, path, config->lock_name);
    if (platform_inspect(wanted, &info) != 0)
        job_warn(job, "%s has no lock file, so its points may move; copy %s to %s", path,
                 config->lock->path, wanted);
}

static const struct device *first_written_device(const struct plan *plan)
{
    FOR_EACH (const struct device, device, plan->devices) {
        FOR_EACH (const struct planned_command, command, device->commands)
            if (command->writes)
                return device;
    }
    return NULL;
}

/* This is no finding, since -Werror would then fail builds that have always passed. */
static void warn_of_no_lock(struct job *job, const struct config *config)
{
    const struct device *device = first_written_device(config->plan);
    const char *path = config->source->path;
    const char *name = text_equal(path, STANDARD_INPUT_NAME) ? "plant" : path_name(path);

    if (device && !job->options->quiet)
        job_warn(job,
                 "%s writes to %s and has no lock file: an edit can move its points, and until "
                 "both the module and the controller are loaded again, a register can get another "
                 "point's value; add the line 'lock: %s'",
                 path, device->name, lock_path(job->arena, name, NULL));
}

void lock_update(struct job *job, const struct config *config, struct outputs *outputs)
{
    const struct source *old = config->lock;
    struct buffer text = {.arena = job->arena};

    if (!config->plan) {
        if (job->options->lock)
            job_remark(job, "%s has no devices, so there is nothing to keep in %s",
                       config->source->path, job->options->lock);
        return;
    }
    if (!old) {
        warn_of_no_lock(job, config);
        return;
    }
    emit_lock(&text, config);
    /* It may lie in a read-only folder, and line ends that git has changed do not make it stale. */
    if (text_equal(buffer_text(&text), old->text))
        return;
    if (config->plan->frees_locked_places && !job->options->lock &&
        lock_shared_with_neighbour(job, config))
        return;
    struct output *output = outputs_add(job, outputs, old->path);
    output->content = text;
    output->kind = OUTPUT_ANY;
    output->replaces_input = true;
}

/* The warning is no finding either. --quiet does not hide it, since only one build gives it. */
void lock_tell_of_new_commands(struct job *job, const struct config *config)
{
    const struct plan *plan = config->plan;

    if (!plan || plan->status_change == STATUS_UNCHANGED)
        return;
    const struct setting *pointer = settings_by_role(
        &config_section_with(config, ROLE_TO_PROCESSOR_START)->def->settings, ROLE_STATUS_POINTER);
    if (plan->status_change == STATUS_MOVED)
        job_say(job, "%s is now %d; " COMM_OK_MEMBER " stays off until the module has that too",
                pointer->label, plan->status.word);
    else
        job_warn(job,
                 "%s: " COMM_OK_MEMBER " can come on while the module lacks commands that were "
                 "added; download to the module first, or %s",
                 config->source->path,
                 plan->status_change == STATUS_SET_BY_USER
                     ? arena_printf(job->arena, "leave the module's '%s' out", pointer->key)
                     : "make room in the read area for the module's status block");
}
