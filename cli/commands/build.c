/* `mvic build`: makes the chosen outputs of each input, and writes or compares them. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/platform/paths.h"
#include "compiler/base/text.h"
#include "compiler/schema/download.h"
#include "emitters/cfg/cfg.h"
#include "emitters/header/header.h"
#include "emitters/image/image.h"
#include "emitters/l5x/l5x.h"
#include "emitters/report/report.h"

/* What an output is made from. */
struct build {
    const struct options *options;
    const struct config *config; /* its findings are config->findings */
    const char *name;            /* the input's, without folder and extension */
    struct job *job;             /* nothing is written once it has failed */
    struct buffer *image;        /* empty until image_of() makes it */
};

static const struct buffer *image_of(const struct build *build)
{
    if (!build->image->length)
        emit_image(build->image, build->config, build->options->strip);
    return build->image;
}

static void make_image(struct output *output, const struct build *build)
{
    output->content = *image_of(build);
}

static void write_header(struct buffer *out, const void *subject)
{
    const struct build *build = subject;

    emit_header(out, build->config, build->name, image_of(build));
}

static void make_header(struct output *output, const struct build *build)
{
    output->emit = write_header;
    output->subject = build;
}

static void write_l5x(struct buffer *out, const void *subject)
{
    write_export(out, subject);
}

static void make_l5x(struct output *output, const struct build *build)
{
    const struct rung_export *l5x = l5x_model(build->config, !build->options->no_config_tag);
    const char *shortfall = l5x_shortfall(build->config);
    const char *advice = l5x_advice(build->config);

    output->emit = write_l5x;
    output->subject = l5x;
    if (l5x->fault)
        job_fail(build->job, "cannot write %s.L5X: %s; leave l5x out of --emit", build->name,
                 l5x->fault);
    else if (shortfall)
        job_warn(build->job, "%s.L5X: %s", build->name, shortfall);
    else if (advice && !build->options->check)
        job_remark(build->job, "%s.L5X: %s", build->name, advice);
}

static void make_cfg(struct output *output, const struct build *build)
{
    const struct config *config = build->config;
    const char *reminder = wattcp_reminder(config->arena, config->module, config->source->path);

    emit_cfg(&output->content, config);
    if (reminder && !build->options->check)
        job_remark(build->job, "%s", reminder);
}

/* A row names an emitter, or a function above for an output that needs more than the settings. */
static const struct product {
    const char *name; /* in --emit */
    const char *extension;
    enum output_kind kind; /* without one, replacing a different file takes --force */
    void (*emit)(struct buffer *out, const struct config *config);
    void (*make)(struct output *output, const struct build *build);
} products[] = {
    {"image", ".img", OUTPUT_IMAGE, .make = make_image},
    {"header", ".h", OUTPUT_HEADER, .make = make_header},
    {"l5x", ".L5X", OUTPUT_L5X, .make = make_l5x},
    {"cfg", ".cfg", OUTPUT_CANONICAL_CFG, .make = make_cfg},
    {"report", ".html", OUTPUT_HTML_REPORT, .emit = emit_report},
};

#define DEFAULT_PRODUCTS "image,header,l5x"

/* What the inputs of one run share. */
struct build_run {
    const bool *chosen; /* a flag for each product */

    /* Only the main thread uses these: the YAML inputs that were built without their .cfg. */
    struct arena *arena;
    const char *without_cfg; /* the path of the only one, "FILE" for several, or NULL */
    bool any_by_dialogs;
};

static bool choose_product(struct job *job, const char *name, bool *chosen)
{
    struct buffer known = {.arena = job->arena};

    for (size_t i = 0; i < COUNT_OF(products); i++) {
        if (text_equal_any_case(products[i].name, name)) {
            chosen[i] = true;
            return true;
        }
        buffer_separator(&known, i, COUNT_OF(products), "and");
        buffer_puts(&known, products[i].name);
    }
    job_misused(job, "--emit takes a list of %s, not '%s'", buffer_text(&known), name);
    return false;
}

/* A flag for each product; NULL after refusing --emit. */
static bool *choose_products(struct job *job)
{
    bool *chosen = NEW_ARRAY(job->arena, bool, COUNT_OF(products));
    const char *list = job->options->emit ? job->options->emit : DEFAULT_PRODUCTS;

    while (*list) {
        /* PowerShell hands a,b on as "a b". */
        size_t length = strcspn(list, ", ");
        if (!choose_product(job, arena_copy(job->arena, list, length), chosen))
            return NULL;
        list += length + strspn(list + length, ", ");
    }
    return chosen;
}

static const char *output_path(const struct job *job, const struct input_file *file,
                               const char *extension)
{
    const char *stem = path_without_extension(job->arena, file->relative);

    return path_join(job->arena, job->options->output,
                     arena_printf(job->arena, "%s%s", stem, extension));
}

/* The configuration, or NULL if there is nothing to write. */
static const struct config *make_outputs(struct job *job, const struct input_file *file,
                                         const bool *chosen, struct outputs *outputs)
{
    struct build *build = NEW(job->arena, struct build); /* the outputs keep it */

    *build = (struct build){.options = job->options,
                            .name = path_name(output_path(job, file, "")),
                            .job = job,
                            .image = NEW(job->arena, struct buffer)};
    build->image->arena = job->arena;

    const struct compilation *compilation = lock_load(job, true) ? load_input(job, file) : NULL;
    if (!compilation)
        return NULL;
    job_report(job, &compilation->findings);
    build->config = compilation->failed ? NULL : load_pick_config(job, compilation);
    if (!build->config)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(products); i++) {
        if (!chosen[i])
            continue;
        struct output *output =
            outputs_add(job, outputs, output_path(job, file, products[i].extension));
        output->kind = products[i].kind;
        if (products[i].emit)
            products[i].emit(&output->content, build->config);
        else
            products[i].make(output, build);
    }
    if (job->status != STATUS_TROUBLE)
        lock_update(job, build->config, outputs);
    return job->status != STATUS_TROUBLE ? build->config : NULL;
}

/* Records a YAML input whose module gets its settings from none of the files that were written. */
static void record_missing_cfg(struct job *job, const struct input_file *file,
                               const struct config *config, const bool *chosen)
{
    for (size_t i = 0; i < COUNT_OF(products); i++)
        if (chosen[i] && products[i].kind == OUTPUT_CANONICAL_CFG)
            return;
    if (config->form != FORM_YAML)
        return;
    enum download_kind kind = module_download(config->module).kind;
    if (kind != DOWNLOAD_BY_TAG)
        batch_record(job, (int)kind, file->path, "");
}

static void gather_missing_cfg(const struct batch_record *record, void *context)
{
    struct build_run *run = context;

    run->without_cfg = run->without_cfg ? "FILE" : arena_printf(run->arena, "%s", record->text);
    run->any_by_dialogs = run->any_by_dialogs || record->kind == DOWNLOAD_BY_DIALOGS;
}

static void tell_how_to_get_cfg(struct job *job, const struct build_run *run)
{
    const char *format = job->options->format;
    struct buffer line = {.arena = job->arena};

    if (!run->without_cfg || (format && !text_equal(format, "text")))
        return;
    buffer_puts(&line, "no .cfg was written; to get one, use --emit ");
    for (size_t i = 0; i < COUNT_OF(products); i++)
        if (run->chosen[i])
            buffer_printf(&line, "%s,", products[i].name);
    buffer_puts(&line, "cfg");
    if (run->any_by_dialogs)
        buffer_printf(&line,
                      "; for the values to enter in ProSoft Configuration Builder, run "
                      "'mvic convert %s --to sheet'",
                      run->without_cfg);
    job_remark(job, "%s", buffer_text(&line));
}

static void build_file(struct job *job, const struct input_file *file, void *context)
{
    const struct build_run *run = context;
    struct outputs outputs = {0};
    const struct config *config = make_outputs(job, file, run->chosen, &outputs);

    if (!config)
        return;
    if (job->options->check) {
        outputs_compare(job, &outputs);
    } else if (outputs_write(job, &outputs)) {
        for (size_t i = 0; i < outputs.count; i++)
            job_say(job, "wrote %s", outputs.items[i]->path);
        lock_tell_of_new_commands(job, config);
        record_missing_cfg(job, file, config, run->chosen);
    }
}

/* Builds an input only if a user's file is in its way: one with errors would not replace it. */
static bool dry_run(struct job *job, const struct input_file *file, struct outputs *outputs,
                    void *context)
{
    const bool *chosen = ((const struct build_run *)context)->chosen;
    bool in_the_way = false;

    for (size_t i = 0; i < COUNT_OF(products); i++) {
        if (!chosen[i])
            continue;
        struct destination to =
            destination_of(job->arena, output_path(job, file, products[i].extension));
        preflight_declare_output(job, &to, products[i].kind);
        in_the_way = in_the_way || is_users_file(job->arena, &to, products[i].kind);
    }
    return in_the_way && input_can_be_reread(file->path) &&
           make_outputs(job, file, chosen, outputs);
}

/* A single input needs no dry run, since its outputs are checked together as they are written. */
static bool refuses(struct job *whole, void *context)
{
    if (whole->inputs->files.count < 2)
        return false;
    return lock_shared_among_inputs(whole) ||
           (!whole->options->check && preflight_refuses(whole, dry_run, context));
}

static void run_build(struct job *job)
{
    const struct options *options = job->options;
    struct build_run *run = NEW(job->arena, struct build_run);
    struct batch batch = {.work = build_file,
                          .refuses = refuses,
                          .gather = gather_missing_cfg,
                          .context = run,
                          .verb = options->check ? "up to date" : "built"};

    *run = (struct build_run){.chosen = choose_products(job), .arena = job->arena};
    if (text_equal(options->output, "-"))
        job_misused(job, "-o takes a folder here; 'mvic convert' writes to standard output");
    else if (run->chosen)
        batch_run(job, &batch);
    tell_how_to_get_cfg(job, run);
}

const struct subcommand build_command = {
    .name = "build",
    .usage = "INPUT... -o DIR",
    .summary = "check, then write the L5X, the personality image and the C header",
    .details = "Writes NAME.L5X for Studio 5000, and NAME.img and NAME.h for firmware of your\n"
               "own; NAME is the input's name without its extension. A .cfg and the HTML report\n"
               "are written only if --emit lists cfg and report. The outputs of a folder keep\n"
               "its subfolders. For an input with an error nothing is written, and its earlier\n"
               "outputs stay.\n\n"
               "  mvic build pumps.cfg -o out --slot 3\n"
               "  mvic build plant -o out --emit l5x,cfg\n",
    .options = TAKES_INPUT | TAKES_PLC_PLACE | TAKES_FOLDERS | TAKES(EMIT) | TAKES(STRIP) |
               TAKES(NO_CONFIG_TAG) | TAKES(CHECK) | TAKES(FORCE) | TAKES(FORMAT_FINDINGS),
    .required = TAKES(OUTPUT_FOLDER),
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run_build,
};
