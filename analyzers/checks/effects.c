/* Finds the cells whose effects are at fault. Cells with the same effect and fault are one finding.
 */
#include "analyzers/checks/checks.h"
#include "analyzers/checks/effect_faults.h"
#include "formats/model/cell_walk.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"

enum {
    NO_EFFECT = -1
};

struct fault_group {
    const struct cell_fault *fault;
    int effect;
    struct cell_group cells;
};

struct fault_groups {
    struct arena *arena;
    struct fault_group *items;
    size_t count;
};

static void add_fault(const struct module *module, struct fault_groups *groups,
                      const struct cell_fault *fault, int effect, struct placed_cell cell)
{
    size_t index = 0;
    while (index < groups->count &&
           (groups->items[index].fault != fault || groups->items[index].effect != effect)) {
        index++;
    }
    if (index == groups->count) {
        struct fault_group *items =
            arena_extend(groups->arena, groups->items, index, sizeof *items);
        if (items == NULL) {
            return;
        }
        items[groups->count++] = (struct fault_group){.fault = fault, .effect = effect};
        groups->items = items;
    }
    cell_group_add(module, &groups->items[index].cells, cell);
}

static void report_group(const struct module *module, const struct fault_group *group,
                         struct findings *findings)
{
    struct finding finding = finding_at_cell(module, group->fault->rule, group->cells.first);
    finding.count = known(group->cells.count);
    if (group->effect == NO_EFFECT) {
        findings_add(findings, &finding, "%s.", group->fault->text);
        return;
    }
    bool names_tracker = group->fault->rule == RULE_EFFECT_UNDEFINED;
    findings_add(findings, &finding, "Effect %s %s%s%s.",
                 effect_notation(module->format, group->cells.first.cell).text, group->fault->text,
                 names_tracker ? " " : "", names_tracker ? module->dialect->name : "");
}

/* The cell that makes a command look worst: a note on the shortest sample in use. */
static struct cell worst_case_cell(const struct module *module)
{
    struct cell cell = {.note = 1};
    uint32_t shortest = UINT32_MAX;
    for (uint32_t number = 1; number <= min_u32(module->sample_count, SAMPLE_NUMBERS - 1);
         number++) {
        const struct sample *sample = &module->samples[number - 1];
        uint32_t size = sample->length * sample_frame_bytes(sample);
        if (module->survey->samples[number] && !sample_is_empty(module, sample) &&
            size < shortest) {
            shortest = size;
            cell.sample = (uint8_t)number;
        }
    }
    return cell;
}

static bool has_faulty_command(const struct effect_context *context, struct cell worst,
                               unsigned code)
{
    const struct module *module = context->module;
    const uint8_t *seen = module->survey->commands;
    bool is_extended = code >= EFFECT_EXTENDED;
    unsigned first = stored_command((struct cell){.effect = (uint8_t)code});
    unsigned end = first + (is_extended ? 16 : 256);
    /* Most songs use dozens of volumes, and none up to the maximum can be at fault. */
    first +=
        module->dialect->effects->actions[code] == ACTION_VOLUME ? module->format->full_volume : 0;
    for (unsigned command = survey_next(seen, first, end); command < end;
         command = survey_next(seen, command + 1, end)) {
        if (judge_effect(context, with_command(worst, command >> 8, command & 0xFF)) != NULL) {
            return true;
        }
    }
    return false;
}

/* The codes that have a faulty command somewhere, going by the survey alone. */
static uint64_t suspect_effects(const struct effect_context *context)
{
    const struct module *module = context->module;
    uint64_t suspects = effects_worth_judging(module);
    if (!format_has(module, FORMAT_PROTRACKER_COMMANDS)) {
        return suspects;
    }
    struct cell worst = worst_case_cell(module);
    FOR_EACH_BIT (code, suspects) {
        suspects &= has_faulty_command(context, worst, (unsigned)code) ? UINT64_MAX : ~BIT(code);
    }
    return suspects;
}

static bool has_suspect_effect(struct cell cell, const void *suspects)
{
    return (*(const uint64_t *)suspects & effect_bit(cell.effect)) != 0 &&
           (cell.effect | cell.parameter) != 0;
}

static bool has_suspect_effect_or_column(struct cell cell, const void *suspects)
{
    return cell.volume != 0 || has_suspect_effect(cell, suspects);
}

static void judge_cell(struct effect_context *context, uint64_t suspects, struct placed_cell placed,
                       struct fault_groups *groups)
{
    const struct module *module = context->module;
    const struct format_checks *checks = module->format->checks;
    struct cell cell = placed.cell;
    if (has_suspect_effect(cell, &suspects)) {
        context->pattern_rows =
            module->patterns[use_of_row(module, placed.track, placed.row).pattern].rows;
        const struct cell_fault *fault = judge_effect(context, cell);
        if (fault != NULL) {
            add_fault(module, groups, fault, (int)min_u32(cell.effect, EFFECT_CODES), placed);
        }
    }
    const struct cell_fault *other =
        checks->judge_columns != NULL ? checks->judge_columns(cell) : NULL;
    if (other != NULL) {
        add_fault(module, groups, other, NO_EFFECT, placed);
    }
}

void check_effects(const struct module *module, struct findings *findings, struct arena *arena)
{
    struct effect_context context = {
        module, 0, module->pattern_count > 0 ? module->patterns[0].rows : STANDARD_ROWS};
    for (uint32_t i = 0; i < module->song_count; i++) {
        context.song_length = max_u32(context.song_length, module->songs[i].length);
    }
    uint64_t suspects = suspect_effects(&context);
    struct fault_groups groups = {.arena = arena};
    for (struct cell_walk walk = walk_played_cells(
             module, module->format->checks->judge_columns != NULL ? UINT64_MAX : suspects);
         cell_walk_find(&walk, has_suspect_effect_or_column, &suspects);) {
        judge_cell(&context, suspects, walk.at, &groups);
    }
    for (size_t i = 0; i < groups.count; i++) {
        report_group(module, &groups.items[i], findings);
    }
}
