#include "formats/containers/list.h"

/* The first that matches wins. An LhA may start as an ARC does, so it comes before those. */
static const struct container_format *const formats[] = {
    &tar_container,         &gzip_container,        &xz_container,       &bzip2_container,
    &zstd_container,        &zip_container,         &sevenzip_container, &rar_container,
    &iso_container,         &powerpacker_container, &xpk_container,      &lha_container,
    &unsupported_container, &dms_container,         &msa_container,      &amiga_container,
    &fat_container,         &macbinary_container,   &uuencode_container, &self_extracting_container,
    &crunched_container,
};

struct container_match match_container(struct bytes head, uint64_t size)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        enum sign sign = formats[i]->probe(head);
        if (sign != SIGN_NONE) {
            return (struct container_match){formats[i], sign};
        }
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->fits_size != NULL && formats[i]->fits_size(size)) {
            return (struct container_match){formats[i], SIGN_DOUBTFUL};
        }
    }
    return (struct container_match){0};
}

const char *container_support(void)
{
    return "gzip: on (zlib)\n"
#ifdef MODSCOPE_HAS_LIBARCHIVE
           "archives, xz, bzip2, zstd: on (libarchive)\n"
#else
           "archives, xz, bzip2, zstd: off (built without libarchive)\n"
#endif
#ifdef MODSCOPE_HAS_LIBLHASA
           "LhA: on (liblhasa)\n"
#else
           "LhA: off (built without liblhasa)\n"
#endif
#ifdef MODSCOPE_HAS_LIBANCIENT
           "crunchers: on (libancient)\n";
#else
           "crunchers: off (built without libancient)\n";
#endif
}
