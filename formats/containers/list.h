/* Every kind of container, and which of them a file is. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_LIST_H
#define MODSCOPE_FORMATS_CONTAINERS_LIST_H

#include "formats/containers/container.h"

extern const struct container_format tar_container, gzip_container, xz_container, bzip2_container,
    zstd_container, zip_container, sevenzip_container, rar_container, iso_container, lha_container,
    powerpacker_container, xpk_container, unsupported_container, crunched_container, dms_container,
    msa_container, amiga_container, fat_container, macbinary_container, uuencode_container,
    self_extracting_container;

struct container_match {
    const struct container_format *format; /* NULL if the head shows none */
    enum sign sign;
};

/* `size` may be UNKNOWN_SIZE. */
struct container_match match_container(struct bytes head, uint64_t size);

/* The probes of the archives, for callers that must not link their unpackers. */
enum sign probe_tar(struct bytes head);
enum sign probe_zip(struct bytes head);
enum sign probe_lha(struct bytes head);
enum sign probe_sevenzip(struct bytes head);
enum sign probe_rar(struct bytes head);
enum sign probe_iso(struct bytes head);

/* Which optional libraries this build has, a line each. */
const char *container_support(void);

#endif
