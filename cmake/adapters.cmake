# One small program for each player library that is present.
set(ADAPTERS "")
foreach(library libxmp libmikmod libopenmpt)
  string(TOUPPER ${library} prefix)
  find_optional(${prefix} MODSCOPE_WITH_PLAYERS ${library} "player adapter")
  if(HAS_${prefix})
    add_executable(modscope-${library} replay/players/adapters/${library}.c
                   replay/players/adapters/adapter.c)
    target_link_libraries(modscope-${library} PRIVATE PkgConfig::${prefix})
    # The libraries keep memory until exit, which LeakSanitizer would turn into a refusal.
    target_compile_options(modscope-${library} PRIVATE -fno-sanitize=all)
    target_link_options(modscope-${library} PRIVATE -fno-sanitize=all)
    list(APPEND ADAPTERS modscope-${library})
  endif()
endforeach()
