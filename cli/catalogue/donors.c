#include "cli/catalogue/donors.h"

#include "analyzers/copies/fingerprint.h"
#include "cli/io/input.h"
#include "cli/work/selection.h"
#include "formats/model/pcm.h"

enum {
    /* Changes of level, so that neither silence nor a plain square is evidence. */
    FEWEST_CHANGES = 16,
    SHORTEST_FILL = 1024 /* bytes of silence at a file's end, which a repair may have made up */
};

/* The columns that ask_donors selects. */
enum {
    DONOR_PATH,
    DONOR_SHA256,
    DONOR_SAMPLE_NUMBER,
    DONOR_SOUND,
    DONOR_HAS_OUR_SIZE
};

struct search {
    const struct module *module;
    const struct sample *sample;
    struct donation *donation;
    bool donors_disagree;
};

enum status donors_open(struct donors *donors, const char *index, const struct limits *limits)
{
    *donors = (struct donors){.limits = *limits, .lock = PTHREAD_MUTEX_INITIALIZER};
    return database_open(&donors->database, index, ACCESS_READ);
}

void donors_close(struct donors *donors)
{
    failure_clear(&donors->database.failure); /* each file that met it has said so */
    database_close(&donors->database);
}

static bool says_enough(const struct module *module, const struct sample *sample)
{
    struct pcm_cursor cursor = pcm_open(module, sample);
    uint32_t changes = 0;
    for (int16_t last = 0; cursor.frame < cursor.frames && changes < FEWEST_CHANGES;) {
        int16_t frame = pcm_next(&cursor);
        changes += frame != last && cursor.frame > HEAD_START + 1;
        last = frame;
    }
    return changes == FEWEST_CHANGES && cursor.frames >= HEAD_START + HEAD_FRAMES;
}

/* False unless all that survives agrees, after the first word. */
static bool take_rest(const struct search *search, const struct module *donor,
                      const struct sample *sample, struct buffer *rest)
{
    struct pcm_cursor ours = pcm_open(search->module, search->sample);
    struct pcm_cursor theirs = pcm_open(donor, sample);
    struct buffer coded = {0};
    bool agrees = theirs.frames == search->sample->length && !sample->is_stereo;
    while (agrees && theirs.frame < theirs.frames) {
        int16_t frame = pcm_next(&theirs);
        if (ours.frame < ours.frames) {
            agrees = pcm_next(&ours) == frame || ours.frame <= HEAD_START;
        } else {
            pcm_put(&coded, search->module, search->sample, frame);
        }
    }
    struct bytes missing =
        bytes_from(buffer_bytes(&coded), ours.data.size % sample_frame_bytes(search->sample));
    buffer_append(rest, missing.data, agrees ? missing.size : 0);
    rest->failed |= coded.failed;
    buffer_free(&coded);
    return agrees;
}

static bool is_same_song(const struct module *a, const struct module *b, bool *lacks_memory)
{
    struct arena arena = arena_with_budget(default_limits().held_bytes);
    struct fingerprint first;
    struct fingerprint second;
    bool is_same = take_fingerprint(&first, a, &arena) && take_fingerprint(&second, b, &arena) &&
                   first.song == second.song && first.song != 0;
    *lacks_memory |= arena.state == ARENA_OUT_OF_MEMORY;
    arena_free(&arena);
    return is_same;
}

/* A whole copy of the same module also has the samples of which nothing survives. */
static void take_later_samples(const struct module *module, const struct module *donor,
                               struct buffer *rest)
{
    struct bytes shared = bytes_from(module->file, module->structure_size);
    bool is_copy =
        donor->format == module->format && donor->declared_size == module->declared_size &&
        donor->file.size >= donor->declared_size && donor->sample_count == module->sample_count &&
        bytes_match(donor->file, module->structure_size, shared.data, shared.size);
    for (uint32_t i = 0; is_copy && i < module->sample_count; i++) {
        is_copy = donor->samples[i].data.offset == module->samples[i].data.offset &&
                  donor->samples[i].length == module->samples[i].length;
    }
    if (is_copy && is_same_song(module, donor, &rest->failed)) {
        uint64_t start = module->file.size + rest->size;
        buffer_append(rest, donor->file.data + start, module->declared_size - start);
    }
}

/* What may be another repair's fill is no evidence, for or against. */
static void drop_fill(const struct module *donor, struct buffer *rest)
{
    size_t silent = silent_end(buffer_bytes(rest));
    if (silent_end(bytes_slice(donor->file, span_at(0, donor->declared_size))) >= SHORTEST_FILL &&
        (silent >= SHORTEST_FILL || silent == rest->size)) {
        rest->size -= silent;
    }
}

static void weigh_donor(struct search *search, const struct selection *donor, uint32_t index)
{
    const struct module *module = &donor->examination.module;
    struct donation *donation = search->donation;
    struct buffer rest = {0};
    if (index < module->sample_count && take_rest(search, module, &module->samples[index], &rest)) {
        take_later_samples(search->module, module, &rest);
        drop_fill(module, &rest);
        size_t common = min_u64(rest.size, donation->bytes.size);
        search->donors_disagree |=
            common > 0 && memcmp(rest.data, donation->bytes.data, common) != 0;
        if (rest.size > donation->bytes.size) {
            donation->bytes.size = donation->path.size = donation->member.size = 0;
            buffer_append(&donation->bytes, rest.data, rest.size);
            buffer_add(&donation->path, donor->path);
            buffer_add(&donation->member, donor->member != NULL ? donor->member : "");
        }
    }
    donation->bytes.failed |= rest.failed;
    buffer_free(&rest);
}

/* One file is read for each sound, and every file of our declared size: it may be a whole copy. */
static void ask_donors(struct donors *donors, struct search *search, uint64_t head)
{
    struct settings settings = {.limits = donors->limits};
    struct query rows =
        QUERY(&donors->database,
              "SELECT path, sha256, number, sound, size - trailing = ?3 FROM samples JOIN files ON "
              "files.id = file JOIN inputs ON inputs.id = input"
              " WHERE head = ?1 AND samples.frames = ?2 AND doubt = 0 ORDER BY sound, 5 DESC, "
              "path, member, number",
              hash_value(head), integer_value(search->sample->length),
              integer_value(search->module->declared_size));
    int64_t heard = 0;
    while (!search->donors_disagree && next_row(rows)) {
        struct selection donor = {0};
        const char *path = string_at(rows, DONOR_PATH);
        const char *sha256 = string_at(rows, DONOR_SHA256);
        if (path != NULL && sha256 != NULL && !is_standard_input(path) &&
            (integer_at(rows, DONOR_SOUND) != heard || integer_at(rows, DONOR_HAS_OUR_SIZE) != 0) &&
            select_by_hash(&donor, path, sha256, &settings, &search->donation->bytes.failed)) {
            heard = integer_at(rows, DONOR_SOUND);
            weigh_donor(search, &donor, (uint32_t)integer_at(rows, DONOR_SAMPLE_NUMBER) - 1);
        }
        selection_free(&donor);
    }
}

void find_donor(void *context, const struct module *module, uint32_t index,
                struct donation *donation)
{
    struct donors *donors = context;
    struct search search = {module, &module->samples[index], donation};
    if (search.sample->coding > CODING_UNSIGNED || search.sample->is_stereo ||
        !says_enough(module, search.sample)) {
        failure_set(&donation->doubt, FAILURE_INVALID,
                    "too little of sample %u survives, in a plain coding, to know a donor by",
                    index + 1);
        return;
    }
    pthread_mutex_lock(&donors->lock);
    ask_donors(donors, &search, print_sound(module, index, HEAD_START + HEAD_FRAMES).head);
    donation->doubt = donors->database.failure;
    pthread_mutex_unlock(&donors->lock);
    if (search.donors_disagree || has_failed(&donation->doubt)) {
        donation->bytes.size = 0;
    }
    if (donation->bytes.size == 0 && !has_failed(&donation->doubt)) {
        failure_set(&donation->doubt, FAILURE_INVALID,
                    search.donors_disagree
                        ? "donors disagree on the rest of sample %u, so none was used"
                        : "no module in the index that can still be read holds sample %u",
                    index + 1);
    }
}
