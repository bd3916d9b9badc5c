#include "analyzers/checks/effect_faults.h"

#include "formats/model/survey.h"

enum {
    OFFSET_STEP = 256
};

static const struct cell_fault undefined_effect = {RULE_EFFECT_UNDEFINED, "does nothing in"};
static const struct cell_fault row_past_pattern = {RULE_BREAK_TARGET,
                                                   "names a row past the end of a pattern"};
static const struct cell_fault order_past_song = {RULE_JUMP_TARGET,
                                                  "names an order past the end of the song"};
static const struct cell_fault offset_past_sample = {RULE_OFFSET_PAST_END,
                                                     "lies past the end of the cell's sample"};

static const struct parameter_fault *shared_faults(const struct module *module)
{
    return format_has(module, FORMAT_PROTRACKER_COMMANDS) ? protracker_parameter_faults : NULL;
}

/* The first row wins. */
static const struct cell_fault *judge_parameter(const struct parameter_fault *row,
                                                enum action action, unsigned parameter)
{
    for (; row != NULL && row->fault != NULL; row++) {
        unsigned value = parameter & row->mask;
        if (row->action == action && value >= row->lowest && value <= row->highest) {
            return row->fault;
        }
    }
    return NULL;
}

static bool offset_is_past_end(const struct module *module, struct cell cell)
{
    if (cell.note == 0 || cell.sample < 1 || cell.sample > module->sample_count) {
        return false;
    }
    const struct sample *sample = &module->samples[cell.sample - 1];
    return !sample_is_empty(module, sample) &&
           (uint64_t)cell.parameter * OFFSET_STEP >=
               (uint64_t)sample->length * sample_frame_bytes(sample);
}

static const struct cell_fault *judge_in_any_format(const struct effect_context *context,
                                                    struct cell cell, enum action action)
{
    const struct module *module = context->module;
    if (action == ACTION_IGNORED) {
        return &undefined_effect;
    }
    if (action == ACTION_JUMP && cell.parameter >= context->song_length) {
        return &order_past_song;
    }
    if (action == ACTION_BREAK &&
        named_row(module->dialect->effects, cell.parameter) >= context->pattern_rows) {
        return &row_past_pattern;
    }
    if (action == ACTION_OFFSET && format_has(module, FORMAT_PROTRACKER_COMMANDS) &&
        offset_is_past_end(module, cell)) {
        return &offset_past_sample;
    }
    return judge_parameter(shared_faults(module), action, cell.parameter);
}

const struct cell_fault *judge_effect(const struct effect_context *context, struct cell cell)
{
    const struct module *module = context->module;
    const struct format_checks *checks = module->format->checks;
    enum action action = cell_action(module->dialect->effects, cell);
    const struct cell_fault *found = judge_in_any_format(context, cell, action);
    found =
        found != NULL ? found : judge_parameter(checks->parameter_faults, action, cell.parameter);
    return checks->judge_effect != NULL ? checks->judge_effect(module, cell, action, found) : found;
}

static uint64_t actions_in(const struct parameter_fault *row)
{
    uint64_t actions = 0;
    for (; row != NULL && row->fault != NULL; row++) {
        actions |= BIT(row->action);
    }
    return actions;
}

uint64_t effects_worth_judging(const struct module *module)
{
    const struct format_checks *checks = module->format->checks;
    uint64_t actions = BIT(ACTION_IGNORED) | BIT(ACTION_JUMP) | BIT(ACTION_BREAK) |
                       BIT(ACTION_OFFSET) | checks->judged_actions |
                       actions_in(checks->parameter_faults) | actions_in(shared_faults(module));
    return codes_among(module->dialect->effects, module->survey->effects, actions);
}
