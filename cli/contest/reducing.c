/* compare --reduce: what must stay the same about a difference while its module shrinks. */
#include "cli/contest/contest.h"

#include <stdio.h>

enum {
    USUAL_MOST_RUNS = 1000
};

struct symptom {
    enum outcome outcome;
    char reason[FAILURE_MESSAGE_SIZE];
    char dialects[SIDE_COUNT][HEADER_VALUE_SIZE];
    enum item_kind kind;
    unsigned cause, column;
    bool has_hung;
};

struct pursuit {
    const struct worker *worker;
    struct playback_request request;
    struct symptom original;
};

/* The reference's header goes on to say why it chose the profile, which may change. */
static void note_player(struct symptom *symptom, enum side side, const struct playback *playback)
{
    snprintf(symptom->dialects[side], HEADER_VALUE_SIZE, "%s",
             playback->replay != NULL ? replay_profile(playback->replay)->name
                                      : playback->source->header[HEADER_PROFILE]);
    symptom->has_hung |= playback->has_process && playback->process.nanoseconds_left <= 0;
}

static bool observe(const struct pursuit *pursuit, struct symptom *symptom, struct failure *failure)
{
    const struct playback_request *request = &pursuit->request;
    struct bout bout;
    *symptom = (struct symptom){.outcome = OUTCOME_UNREADABLE};
    bool is_open = bout_open(&bout, pursuit->worker->task->context, *request, failure);
    if (is_open) {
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
        }
        note_player(symptom, SIDE_A, &bout.playbacks[SIDE_A]);
        note_player(symptom, SIDE_B, &bout.playbacks[SIDE_B]);
        diff_result_free(&judgement.result);
    }
    bout_close(&bout);
    return is_open;
}

static bool still_shows(void *context, const struct module *module, uint32_t song,
                        struct failure *failure)
{
    struct pursuit *pursuit = context;
    const struct symptom *original = &pursuit->original;
    struct symptom now;
    pursuit->request.module = module;
    pursuit->request.path = NULL;
    pursuit->request.options.song = song;
    return observe(pursuit, &now, failure) && now.outcome == original->outcome &&
           now.kind == original->kind && now.cause == original->cause &&
           now.column == original->column && strcmp(now.reason, original->reason) == 0 &&
           strcmp(now.dialects[SIDE_A], original->dialects[SIDE_A]) == 0 &&
           strcmp(now.dialects[SIDE_B], original->dialects[SIDE_B]) == 0;
}

static void save(struct worker *worker, const struct song_in_hand *song,
                 struct reduction *reduction, struct buffer *path)
{
    const struct contest *contest = worker->task->context;
    char suffix[sizeof ".song-4294967295"] = "";
    if (song->number > 1) {
        snprintf(suffix, sizeof suffix, ".song-%u", song->number);
    }
    save_result(worker, &contest->reduced, song->item->member, suffix,
                buffer_bytes(&reduction->bytes), &reduction->examination.module, path);
    if (path->size == 0) {
        failure_set(&reduction->remark, FAILURE_SYSTEM, "the result could not be written");
    }
}

bool reduce_song(struct worker *worker, const struct song_in_hand *song,
                 struct reduction *reduction, struct buffer *path)
{
    const struct settings *settings = worker->task->settings;
    struct pursuit pursuit = {worker, playback_request_for(worker, song, NULL, NULL)};
    struct failure failure;
    observe(&pursuit, &pursuit.original, &failure);
    if (pursuit.original.outcome != OUTCOME_DIFFERENT &&
        pursuit.original.outcome != OUTCOME_FAILED) {
        return false;
    }
    if (pursuit.original.has_hung) {
        *reduction = (struct reduction){0};
        failure_set(&reduction->remark, FAILURE_PLAYER, "each run would wait for --timeout");
        return true;
    }
    struct reduction_task task = {settings->limits,
                                  settings->max_runs > 0 ? settings->max_runs : USUAL_MOST_RUNS,
                                  still_shows, &pursuit};
    reduce_module(reduction, &song->examination->module, song->number, song->item->detection.layout,
                  &task);
    if (has_failed(&reduction->failure)) {
        reduction->remark = reduction->failure;
        worker_complain(worker, song->item->member, reduction->failure.message);
    } else if (reduction->bytes.size > 0) {
        save(worker, song, reduction, path);
    }
    return true;
}
