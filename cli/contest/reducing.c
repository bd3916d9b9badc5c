/* compare --reduce: what must stay the same about a difference while its module shrinks. */
#include "cli/contest/contest.h"

#include <stdio.h>

enum {
    USUAL_MOST_RUNS = 1000,
    SPARE_TICKS = 1024 /* more than it takes to judge a constant offset */
};

struct symptom {
    enum outcome outcome;
    char reason[FAILURE_MESSAGE_SIZE];
    char dialects[SIDE_COUNT][HEADER_VALUE_SIZE];
    enum item_kind kind;
    unsigned cause, column;
    uint64_t tick; /* the first that differs */
    bool has_hung;
};

struct pursuit {
    const struct worker *worker;
    struct playback_request request;
    struct symptom original;
    bool stops_early; /* soon after the first difference */
};

/* The reference's header goes on to say why it chose the profile, which may change. */
static void note_player(struct symptom *symptom, enum side side, const struct playback *playback)
{
    snprintf(symptom->dialects[side], HEADER_VALUE_SIZE, "%s",
             playback->replay != NULL ? replay_profile(playback->replay)->name
                                      : playback->source->header[HEADER_PROFILE]);
    symptom->has_hung |= playback->has_process && playback->process.nanoseconds_left <= 0;
}

/* False if the machine, and not the module, kept the run from its result. */
static bool observe(const struct pursuit *pursuit, struct symptom *symptom, struct failure *failure)
{
    const struct playback_request *request = &pursuit->request;
    struct bout bout;
    *symptom = (struct symptom){.outcome = OUTCOME_UNREADABLE};
    bool has_run = bout_open(&bout, pursuit->worker->task->context, *request, failure);
    if (has_run) {
        struct judging judging = judging_for(pursuit->worker, &bout.names, request->module,
                                             request->options.song, bout.sources[SIDE_A]);
        struct judgement judgement;
        judge_traces(&judging, bout.sources, &judgement);
        symptom->outcome = judgement.outcome;
        memcpy(symptom->reason, judgement.reason, sizeof symptom->reason);
        if (judgement.outcome == OUTCOME_DIFFERENT && judgement.result.listed > 0) {
            const struct diff_item *first = &judgement.result.items[judgement.result.first_item];
            symptom->kind = first->kind;
            symptom->cause = cause_class(&first->cause);
            symptom->column = first->column;
            symptom->tick = max_u64(first->first[SIDE_A].index, first->first[SIDE_B].index);
        }
        note_player(symptom, SIDE_A, &bout.playbacks[SIDE_A]);
        note_player(symptom, SIDE_B, &bout.playbacks[SIDE_B]);
        if (judgement.cause == FAILURE_MEMORY || judgement.cause == FAILURE_SYSTEM) {
            has_run = fail_as(failure, judgement.cause, "%s", judgement.reason);
        }
        diff_result_free(&judgement.result);
    }
    bout_close(&bout);
    return has_run;
}

static bool is_same_symptom(const struct symptom *a, const struct symptom *b)
{
    return a->outcome == b->outcome && a->kind == b->kind && a->cause == b->cause &&
           a->column == b->column && strcmp(a->reason, b->reason) == 0 &&
           strcmp(a->dialects[SIDE_A], b->dialects[SIDE_A]) == 0 &&
           strcmp(a->dialects[SIDE_B], b->dialects[SIDE_B]) == 0;
}

/* There is room for a cut to slow the song down. */
static void stop_soon_after(struct pursuit *pursuit, const struct symptom *symptom)
{
    uint64_t *limit = &pursuit->request.options.tick_limit;
    *limit = pursuit->stops_early ? min_u64(*limit, 2 * symptom->tick + SPARE_TICKS) : *limit;
}

static bool still_shows(void *context, const struct module *module, uint32_t song,
                        struct failure *failure)
{
    struct pursuit *pursuit = context;
    struct symptom now;
    pursuit->request.module = module;
    pursuit->request.path = NULL;
    pursuit->request.options.song = song;
    if (!observe(pursuit, &now, failure) || !is_same_symptom(&now, &pursuit->original)) {
        return false;
    }
    stop_soon_after(pursuit, &now);
    return true;
}

/* Runs that stop early are quick, but only a whole one vouches for the result. If that fails, the
 * work is done again with whole runs. */
static void pursue(struct pursuit *whole, const struct song_in_hand *song, uint64_t most_runs,
                   struct reduction *reduction)
{
    const struct module *module = &song->examination->module;
    const struct layout *layout = song->item->detection.layout;
    const struct limits *limits = &whole->worker->task->settings->limits;
    uint64_t runs = 0;
    if (whole->original.outcome == OUTCOME_DIFFERENT && most_runs > 1) {
        struct pursuit quick = *whole;
        quick.stops_early = true;
        stop_soon_after(&quick, &quick.original);
        reduce_module(reduction, module, song->number, layout,
                      &(struct reduction_task){*limits, most_runs - 1, still_shows, &quick});
        bool has_result = reduction->bytes.size > 0 && !has_failed(&reduction->failure);
        runs = reduction->runs += has_result;
        if ((has_result && still_shows(whole, &reduction->examination.module, reduction->song,
                                       &reduction->failure)) ||
            has_failed(&reduction->failure)) {
            return;
        }
        reduction_free(reduction);
    }
    reduce_module(reduction, module, song->number, layout,
                  &(struct reduction_task){*limits, most_runs - runs, still_shows, whole});
    reduction->runs += runs;
}

static void save(struct worker *worker, const struct song_in_hand *song,
                 struct reduction *reduction, struct buffer *path)
{
    const struct contest *contest = worker->task->context;
    char suffix[sizeof ".song-4294967295"] = "";
    if (song->number > 1) {
        snprintf(suffix, sizeof suffix, ".song-%u", song->number);
    }
    reduction->remark =
        save_result(worker, &contest->reduced, song->item->member, suffix,
                    buffer_bytes(&reduction->bytes), &reduction->examination.module, path);
}

bool reduce_song(struct worker *worker, const struct song_in_hand *song,
                 struct reduction *reduction, struct buffer *path)
{
    const struct settings *settings = worker->task->settings;
    struct pursuit pursuit = {worker, playback_request_for(worker, song, NULL, NULL)};
    struct failure failure;
    /* Any other trouble comes again in the comparison that follows, and is reported there. */
    if (!observe(&pursuit, &pursuit.original, &failure) && failure.kind == FAILURE_MEMORY) {
        *reduction = (struct reduction){.remark = failure};
        worker_complain(worker, song->item->member, failure.message);
        return true;
    }
    if (pursuit.original.outcome != OUTCOME_DIFFERENT &&
        pursuit.original.outcome != OUTCOME_FAILED) {
        return false;
    }
    if (pursuit.original.has_hung) {
        *reduction = (struct reduction){0};
        failure_set(&reduction->remark, FAILURE_PLAYER, "each run would wait for --timeout");
        return true;
    }
    pursue(&pursuit, song, settings->max_runs > 0 ? settings->max_runs : USUAL_MOST_RUNS,
           reduction);
    if (has_failed(&reduction->failure)) {
        reduction->remark = reduction->failure;
        worker_complain(worker, song->item->member, reduction->failure.message);
    } else if (reduction->bytes.size > 0) {
        save(worker, song, reduction, path);
    }
    return true;
}
