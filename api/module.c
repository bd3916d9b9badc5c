/* The library: loading a module, and reading its findings. */
#include "api/handle.h"
#include "core/version.h"
#include "formats/identify.h"
#include "replay/replay.h"

#include <stdlib.h>

const char *modscope_version(void)
{
    return MODSCOPE_VERSION;
}

const char *modscope_status_text(modscope_status status)
{
    static const char *const texts[] = {
        [MODSCOPE_OK] = "success",
        [MODSCOPE_UNRECOGNISED] = "the bytes are no module that modscope knows",
        [MODSCOPE_OUT_OF_MEMORY] = "out of memory",
        [MODSCOPE_LIMIT_EXCEEDED] = "the module is over 256 MiB, or needs over 512 MiB",
        [MODSCOPE_INVALID_ARGUMENT] = "an argument is null or unknown",
        [MODSCOPE_NO_SUCH_SONG] = "the module has no such song",
        [MODSCOPE_NO_SUCH_PROFILE] = "the module's format has no such profile",
    };
    return (size_t)status < COUNT_OF(texts) ? texts[status] : "unknown status";
}

static int32_t or_none(struct detail detail)
{
    return detail.is_known ? (int32_t)detail.value : -1;
}

static modscope_finding publish_finding(const struct finding *finding)
{
    static const modscope_severity severities[SEVERITY_COUNT] = {[SEVERITY_ERROR] = MODSCOPE_ERROR,
                                                                 [SEVERITY_WARNING] =
                                                                     MODSCOPE_WARNING,
                                                                 [SEVERITY_NOTE] = MODSCOPE_NOTE};
    return (modscope_finding){
        .rule = rule_info(finding->rule)->id,
        .message = finding->message,
        .severity = severities[rule_info(finding->rule)->severity],
        .offset = finding->at.offset,
        .length = finding->at.length,
        .sample = or_none(finding->sample),
        .pattern = or_none(finding->pattern),
        .row = or_none(finding->row),
        .channel = or_none(finding->channel),
        .order = or_none(finding->order),
        .track = or_none(finding->track),
    };
}

static modscope_status publish(modscope_module *handle)
{
    struct examination *examination = &handle->examination;
    const struct module *module = &examination->module;
    if (!examination->is_module) {
        return status_of_failure(&examination->failure);
    }
    struct buffer title = {0};
    decode_text(&title, module, module->title);
    handle->info = (modscope_info){module->format->name,
                                   module->variant,
                                   arena_string(&examination->arena, buffer_string(&title)),
                                   module->channels,
                                   module->song_count,
                                   examination_verdict(examination) == VERDICT_VALID,
                                   examination->findings.count};
    struct failure failure = {0};
    uint32_t songs = module->song_count > 0
                         ? replay_count_songs(module, &(struct replay_options){.song = 1}, &failure)
                         : 0;
    handle->info.subsongs = songs - min_u32(songs, module->song_count);
    handle->findings = ARENA_NEW(&examination->arena, modscope_finding, handle->info.findings);
    bool has_memory =
        !title.failed && songs >= module->song_count && examination->arena.state == ARENA_OK;
    buffer_free(&title);
    for (size_t i = 0; has_memory && i < handle->info.findings; i++) {
        handle->findings[i] = publish_finding(&examination->findings.items[i]);
    }
    if (examination->arena.state != ARENA_OK) {
        fail_arena(&failure, &examination->arena, default_limits().held_bytes);
    }
    return has_memory ? MODSCOPE_OK : status_of_failure(&failure);
}

modscope_status modscope_load(const void *data, size_t size, const char *format,
                              modscope_module **module)
{
    return modscope_load_with_side_file(data, size, NULL, 0, format, module);
}

modscope_status modscope_load_with_side_file(const void *data, size_t size, const void *side_data,
                                             size_t side_size, const char *format,
                                             modscope_module **module)
{
    if (module != NULL) {
        *module = NULL;
    }
    if (module == NULL || data == NULL) {
        return MODSCOPE_INVALID_ARGUMENT;
    }
    struct sibling side = {side_data != NULL ? "" : NULL, {side_data, side_size}};
    struct examine_options options = {.limits = default_limits(), .side_file = &side};
    struct probe_input input = {{data, size}, size};
    const struct layout *layout =
        format != NULL ? layout_named(format, input) : identify(input).layout;
    if (layout == NULL) {
        return format != NULL ? MODSCOPE_INVALID_ARGUMENT : MODSCOPE_UNRECOGNISED;
    }
    if (size > options.limits.module_bytes) {
        return MODSCOPE_LIMIT_EXCEEDED;
    }
    modscope_module *handle = malloc(sizeof *handle + size);
    if (handle == NULL) {
        return MODSCOPE_OUT_OF_MEMORY;
    }
    memcpy(handle->bytes, data, size);
    examine_module(&handle->examination, (struct bytes){handle->bytes, size}, layout, &options);
    modscope_status status = publish(handle);
    if (status == MODSCOPE_OK) {
        *module = handle;
    } else {
        modscope_free(handle);
    }
    return status;
}

void modscope_free(modscope_module *module)
{
    if (module != NULL) {
        examination_free(&module->examination);
        free(module);
    }
}

const modscope_info *modscope_get_info(const modscope_module *module)
{
    return &module->info;
}

const modscope_finding *modscope_get_finding(const modscope_module *module, size_t index)
{
    return index < module->info.findings ? &module->findings[index] : NULL;
}
