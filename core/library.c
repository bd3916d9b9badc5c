#include "core/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

bool load_library(const char *file, const char *const *names, void *table, struct failure *failure)
{
    errno = 0;
    void *library = dlopen(file, RTLD_NOW | RTLD_NODELETE);
    bool is_whole = library != NULL;
    for (size_t i = 0; is_whole && names[i] != NULL; i++) {
        void *function = dlsym(library, names[i]);
        memcpy((char *)table + i * sizeof function, &function, sizeof function);
        is_whole = function != NULL;
    }
    if (library == NULL && errno == ENOMEM) {
        fail_memory(failure);
    } else if (!is_whole) {
        failure_set(failure, FAILURE_UNSUPPORTED, "this needs the library %s: %s; install it", file,
                    dlerror());
    }
    if (library != NULL) {
        dlclose(library);
    }
    return is_whole;
}
