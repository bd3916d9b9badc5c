/* The build reads the version from here. */
#ifndef MODSCOPE_CORE_VERSION_H
#define MODSCOPE_CORE_VERSION_H

#define MODSCOPE_VERSION "0.2.0"

#endif
