/* A file that belongs to a module and lies beside it. */
#ifndef MODSCOPE_FORMATS_MODEL_SIDE_FILE_H
#define MODSCOPE_FORMATS_MODEL_SIDE_FILE_H

#include "core/findings.h"
#include "formats/model/module.h"

struct side_format {
    const char *name;
    const char *const *endings; /* that follow the module's own name; NULL ends them */
    bool (*is_wanted)(const struct module *module); /* enough to look for one */
    bool (*has_signature)(struct bytes head);
    bool (*is_own)(struct bytes file); /* and not something else of that name */
    /* Draws conclusions from `module->side_file`, and reports its faults at the module's fields. */
    void (*attach)(struct module *module, struct findings *findings);
    /* `cause` says why one that is there cannot be read; or it is NULL. */
    void (*report_absence)(const struct module *module, const char *cause,
                           struct findings *findings);
    /* Reports what a side file alone is, and its faults at its own bytes. */
    void (*check_alone)(struct bytes file, struct findings *findings);
    void (*map)(struct bytes file, struct byte_map *map);
};

#endif
