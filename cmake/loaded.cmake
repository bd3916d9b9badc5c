# The optional libraries that are loaded only when a command needs them.

# Gives a room MODSCOPE_HAS_<name> and, in MODSCOPE_<name>, the file to load.
macro(load_on_demand room name package feature)
  find_optional(${name} MODSCOPE_WITH_${name} ${package} "${feature}")
  if(HAS_${name})
    list(GET ${name}_LINK_LIBRARIES 0 library)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${library} OUTPUT_VARIABLE headers)
    string(REGEX MATCH "SONAME +([^\n]+)" soname "${headers}")
    target_compile_definitions(${room} PRIVATE MODSCOPE_HAS_${name}
                                               MODSCOPE_${name}="${CMAKE_MATCH_1}")
    target_include_directories(${room} SYSTEM PRIVATE ${${name}_INCLUDE_DIRS})
  endif()
endmacro()

load_on_demand(formats LIBARCHIVE libarchive "archives, xz, bzip2 and zstd")
load_on_demand(formats LIBLHASA liblhasa "LhA")
load_on_demand(cli LIBUTF8PROC libutf8proc "--member across Unicode forms")
load_on_demand(cli LIBSQLITE3 sqlite3 "index, duplicates and donors")
load_on_demand(cli LIBSNDFILE sndfile "render to FLAC")
