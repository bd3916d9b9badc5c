#include "replay/trace/writer.h"

#include "replay/trace/units.h"

enum {
    PIECE_SIZE = 64 * 1024,
    LONGEST_OWN_LINE = 6 * SEGMENT_SIZE
};

static void write_header_line(struct buffer *out, const char *key, const char *value,
                              void (*escape)(struct buffer *, const char *))
{
    if (value != NULL && value[0] != '\0') {
        buffer_printf(out, "# %s: ", key);
        escape(out, value);
        buffer_add_char(out, '\n');
    }
}

static void write_source_line(struct buffer *out, const struct trace_source *source,
                              enum header_key key)
{
    write_header_line(out, header_key_name(key), source->header[key], text_escape_controls);
}

void trace_writer_begin(struct trace_writer *writer, struct trace_source *source,
                        const struct column_names *names, struct replay *replay,
                        struct trace_origin origin, struct buffer *out)
{
    *writer = (struct trace_writer){.source = source, .names = names, .replay = replay};
    buffer_printf(out, "# modscope-trace %d\n", TRACE_VERSION);
    write_source_line(out, source, HEADER_PLAYER);
    write_source_line(out, source, HEADER_PROFILE);
    write_source_line(out, source, HEADER_REVISION);
    if (replay != NULL) {
        const struct setup *setup = &replay->machine.setup;
        const struct engine *engine = setup->profile->engine;
        write_header_line(out, "reason", replay->profile_reason, text_escape);
        write_header_line(out, "panning",
                          engine->describe_panning != NULL ? engine->describe_panning(setup) : NULL,
                          text_escape);
        write_header_line(out, "side-file", setup->module->side_file_name, text_escape);
        write_header_line(out, "not-replayed", missing_sound_of(setup->module, setup->profile).what,
                          text_escape);
    }
    write_source_line(out, source, HEADER_CLOCK);
    write_source_line(out, source, HEADER_SONG);
    write_header_line(out, header_key_name(HEADER_MODULE), origin.path, text_escape);
    write_header_line(out, header_key_name(HEADER_MEMBER), origin.member, text_escape);
    write_header_line(out, header_key_name(HEADER_SHA256), origin.sha256, text_escape);
    FOR_EACH_BIT (column, source->columns) {
        buffer_add(out, column_name(names, (unsigned)column));
        buffer_add_char(out, source->columns >> column > 1 ? '\t' : '\n');
    }
}

static char *put_field(char *out, uint64_t value)
{
    out = put_unsigned(out, value);
    *out = '\t';
    return out + 1;
}

static char *put_fixed_field(char *out, int64_t fixed)
{
    out = put_decimal(out, fixed);
    *out = '\t';
    return out + 1;
}

static char *put_frame_field(char *out, int32_t frame)
{
    if (frame != NO_FRAME) {
        return put_field(out, (uint64_t)frame);
    }
    out[0] = '-';
    out[1] = '\t';
    return out + 2;
}

static char *put_segment(char *out, const struct segment *segment)
{
    memcpy(out, segment->text, USUAL_SEGMENT_SIZE);
    if (segment->length > USUAL_SEGMENT_SIZE) {
        memcpy(out, segment, sizeof *segment);
    }
    return out + segment->length;
}

static void end_segment(struct segment *segment, const char *end)
{
    segment->length = (uint8_t)(end - segment->text);
}

static void refresh_sound(struct channel_text *text, const struct replay *replay, uint32_t index)
{
    const struct channel_state *state = replay_channel(replay, index);
    struct channel_state *shown = &text->shown;
    if (text->pitch_length == 0 || state->period != shown->period || state->clock != shown->clock ||
        state->instrument != shown->instrument) {
        char *out = put_field(put_field(text->sound.text, index + 1), state->instrument);
        out = put_fixed_field(out, trace_period(replay_profile(replay), state));
        text->pitch_length = (uint8_t)(put_fixed_field(out, trace_rate(state)) - text->sound.text);
        shown->period = state->period;
        shown->clock = state->clock;
        shown->instrument = state->instrument;
    } else if (state->volume == shown->volume && state->trigger == shown->trigger &&
               state->sample == shown->sample) {
        return;
    }
    char *out = text->sound.text + text->pitch_length;
    out = state->volume % VOLUME_ONE == 0 ? put_field(out, state->volume / VOLUME_ONE)
                                          : put_fixed_field(out, trace_volume(state));
    end_segment(&text->sound, put_field(put_frame_field(out, state->trigger), state->sample));
    shown->volume = state->volume;
    shown->trigger = state->trigger;
    shown->sample = state->sample;
}

static void rewrite_levels(struct trace_writer *writer, uint32_t index)
{
    const struct channel_state *state = replay_channel(writer->replay, index);
    struct channel_text *text = &writer->channels[index];
    char *out = text->levels.text;
    FOR_EACH_BIT (column, writer->source->columns & ~(BIT(COLUMN_LEFT) - 1)) {
        int64_t value = trace_value(writer->replay, index, (enum column)column);
        out = value == VALUE_DASH ? put_frame_field(out, NO_FRAME) : put_fixed_field(out, value);
    }
    out[-1] = '\n';
    end_segment(&text->levels, out);
    text->shown.left = state->left;
    text->shown.right = state->right;
    text->shown.inverted = state->inverted;
}

/* Brings the segments up to date. It is a pass of its own, because a processor stalls when it
 * copies bytes that it has only just written one by one. */
static void refresh_texts(struct trace_writer *writer)
{
    const struct replay *replay = writer->replay;
    const struct tick *tick = replay_tick(replay);
    struct tick *shown = &writer->shown;
    if (tick->tick == 0) {
        writer->place_length =
            (uint8_t)(put_field(
                          put_field(put_field(writer->start.text, tick->order), tick->pattern),
                          tick->row) -
                      writer->start.text);
    }
    char *out = put_fixed_field(put_field(writer->start.text + writer->place_length, tick->tick),
                                trace_time(tick));
    end_segment(&writer->start, out);
    if (tick->speed != shown->speed || tick->tempo_milli != shown->tempo_milli) {
        end_segment(&writer->pace, put_fixed_field(put_field(writer->pace.text, tick->speed),
                                                   tick->tempo_milli * DECIMAL_MILLI));
    }
    bool has_new_mix = shown->speed == 0 || tick->filter != shown->filter ||
                       tick->global_volume != shown->global_volume ||
                       tick->master_left != shown->master_left ||
                       tick->master_right != shown->master_right;
    for (uint32_t i = 0; i < replay_channels(replay); i++) {
        const struct channel_state *state = replay_channel(replay, i);
        struct channel_text *text = &writer->channels[i];
        refresh_sound(text, replay, i);
        if (has_new_mix || state->left != text->shown.left || state->right != text->shown.right ||
            state->inverted != text->shown.inverted) {
            rewrite_levels(writer, i);
        }
    }
    *shown = *tick;
}

static char *put_replay_tick(struct trace_writer *writer, char *out)
{
    refresh_texts(writer);
    for (uint32_t i = 0, count = replay_channels(writer->replay); i < count; i++) {
        out = put_segment(put_segment(put_segment(out, &writer->start), &writer->pace),
                          &writer->channels[i].sound);
        out = put_segment(put_field(out, replay_channel(writer->replay, i)->position),
                          &writer->channels[i].levels);
    }
    return out;
}

static bool write_replay_tick(struct trace_writer *writer, struct buffer *out)
{
    char *end = buffer_reserve(out, (size_t)replay_channels(writer->replay) * LONGEST_OWN_LINE);
    if (end == NULL || !replay_step(writer->replay)) {
        return false;
    }
    out->size = (size_t)(put_replay_tick(writer, end) - out->data);
    return true;
}

static bool copy_source_tick(struct trace_writer *writer, struct buffer *out)
{
    uint64_t columns = writer->source->columns;
    if (out->failed || !writer->source->read(writer->source, &writer->tick)) {
        return false;
    }
    for (uint32_t i = 0; i < writer->tick.count; i++) {
        FOR_EACH_BIT (column, columns) {
            buffer_add(out, value_text(writer->tick.lines[i].values[column]).text);
            buffer_add_char(out, columns >> column > 1 ? '\t' : '\n');
        }
    }
    return true;
}

bool trace_writer_continue(struct trace_writer *writer, struct buffer *out)
{
    for (size_t enough = out->size + PIECE_SIZE; out->size < enough;) {
        if (writer->replay != NULL ? write_replay_tick(writer, out)
                                   : copy_source_tick(writer, out)) {
            continue;
        }
        if (has_failed(&writer->source->failure)) {
            write_header_line(out, header_key_name(HEADER_END), song_end_name(END_ERROR),
                              text_escape);
        } else {
            write_source_line(out, writer->source, HEADER_END);
        }
        return false;
    }
    return true;
}

void trace_writer_free(struct trace_writer *writer)
{
    trace_tick_free(&writer->tick);
}
