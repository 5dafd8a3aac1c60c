/* Runs a migration: chooses the module, translates, checks, and writes the new file. */
#include "compiler/check/check.h"
#include "compiler/layout/layout.h"
#include "tools/migrate/migration.h"

static void suggest_targets(struct migration *migration, struct finding *finding)
{
    const struct module *old = migration->old->module;
    const struct module *nearest = routes_successor(old);
    nearest = nearest ? nearest : routes_alternative(old);
    if (nearest)
        finding_help(finding, "it can be migrated with --to %s", nearest->name);
    else if (routes_is_successor(old))
        finding_help(finding, "the %s is a current module, and needs no migration", old->name);
    else
        finding_help(finding, "mvic knows no other module that can take its configuration");
}

/* False when there is nothing to do, or after reporting that there is nowhere to go. */
static bool choose_target(struct migration *migration, const struct module *asked)
{
    const struct config *old = migration->old;
    const struct module *target = asked ? asked : routes_successor(old->module);
    if (target == old->module || (!asked && routes_is_successor(old->module))) {
        migration->outcome = OUTCOME_ALREADY_MIGRATED;
        return false;
    }
    if (target && routes_connect(old->module, target)) {
        migration->target = target;
        return true;
    }
    struct findings *findings = &migration->findings;
    suggest_targets(migration, target ? report(findings, RULE_NO_SUCCESSOR, old->place,
                                               "there is no migration from the %s to the %s",
                                               old->module->name, target->name)
                                      : report(findings, RULE_NO_SUCCESSOR, old->place,
                                               "the %s has no successor", old->module->name));
    return false;
}

/* Whether its line already has a finding that is at least as severe. */
static bool is_covered(const struct findings *findings, const struct finding *finding,
                       bool any_rule)
{
    FOR_EACH (struct finding *const, other, findings->list)
        if ((any_rule || (*other)->rule == finding->rule) &&
            (*other)->severity >= finding->severity &&
            (*other)->place.line == finding->place.line &&
            (*other)->place.source == finding->place.source)
            return true;
    return false;
}

/* Whether an overlap is already reported, as the growth of one of its two blocks. */
static bool is_caused_by_growth(const struct findings *reported, const struct finding *finding)
{
    FOR_EACH (struct finding *const, growth, reported->list)
        FOR_EACH (const struct related, related, finding->related)
            if ((*growth)->rule == RULE_BLOCK_GROWS && finding->rule == RULE_DATABASE_OVERLAP &&
                (*growth)->place.line == related->place.line)
                return true;
    return false;
}

static bool was_waived(const struct findings *old, const struct finding *finding)
{
    FOR_EACH (struct waiver *const, waiver, old->waivers) {
        int line = (*waiver)->used_at.line;
        bool here = line == finding->place.line;
        FOR_EACH (const struct related, related, finding->related)
            here = here || line == related->place.line;
        if (here && (*waiver)->used && rule_named((*waiver)->rule) == finding->rule)
            return true;
    }
    return false;
}

/* The new configuration is checked without its plan, which wants just one word of that block. */
static bool is_about_planned_status(const struct config *old, const struct finding *fault)
{
    return fault->rule == RULE_STATUS_NOT_SENT && old->plan && old->plan->status.placed &&
           fault->place.line == old->devices->place.line;
}

/* Keeps what the new module finds wrong, unless the old one did too or it is a repeat. */
static void adopt_new_faults(struct migration *migration, const struct findings *checked)
{
    struct findings reported = migration->findings;
    FOR_EACH (struct finding *const, item, checked->list) {
        const struct finding *fault = *item;
        if (was_waived(migration->old->findings, fault) ||
            is_covered(migration->old->findings, fault, false) ||
            is_caused_by_growth(&reported, fault) ||
            is_about_planned_status(migration->old, fault) ||
            (fault->severity == SEVERITY_ERROR && is_covered(&reported, fault, true)))
            continue;
        struct finding *finding =
            report(&migration->findings, fault->rule, migration_place(migration, fault->place),
                   "on the %s, %s", migration->target->name, fault->message);
        finding->severity = fault->severity;
        finding->help = fault->help;
        finding->module_code = fault->module_code;
        finding->error_word = fault->error_word;
        finding->related = fault->related;
    }
}

/* The places are those of the old file, whose lines are the ones that users can see and mend. */
static void check_on_new_module(struct migration *migration, const struct policy *policy)
{
    struct findings *checked = NEW(migration->arena, struct findings);
    checked->arena = migration->arena;
    migration->wanted->findings = checked;
    lay_out_config(migration->wanted);
    check_config(migration->wanted);
    check_plc_slot(migration->wanted, false);
    findings_settle(checked, policy);

    routes_advise(migration);
    note_effects(migration);
    adopt_new_faults(migration, checked);
}

static bool is_refused(const struct migration *migration)
{
    return findings_count(&migration->findings, SEVERITY_ERROR) > 0;
}

static void run_steps(struct migration *migration, const struct request *request)
{
    drop_status_block(migration);
    arrange_lists(migration);
    if (!is_refused(migration))
        translate_config(migration);
    if (!is_refused(migration))
        check_on_new_module(migration, &request->policy);
    if (!is_refused(migration))
        carry_tag_data(migration);
    if (!is_refused(migration))
        round_trip_write(migration, request);
    if (!is_refused(migration))
        list_tag_uses(migration);
}

struct migration *migrate_config(const struct request *request, const struct config *old,
                                 const struct module *target)
{
    struct arena *arena = old->arena;
    struct migration *migration = NEW(arena, struct migration);
    *migration = (struct migration){arena, .original = old, .old = old,
                                    .findings = {.arena = arena}, .result = {.arena = arena}};

    bool faulty = findings_count(old->findings, SEVERITY_ERROR) > 0;
    if (choose_target(migration, target) && !faulty)
        run_steps(migration, request);
    findings_settle(&migration->findings, &request->policy);
    if (faulty)
        migration->outcome = OUTCOME_FAULTY;
    else if (is_refused(migration))
        migration->outcome = OUTCOME_REFUSED;
    return migration;
}
