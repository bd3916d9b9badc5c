# A harness for each target. With MODSCOPE_FUZZ_ENGINE set to -fsanitize=fuzzer, it is linked with
# AFL++'s persistent driver (under afl-clang-fast) or libFuzzer (under clang); else with runner.c.
set(MODSCOPE_FUZZ_ENGINE "" CACHE STRING "Link options that supply a fuzzer's main()")
option(MODSCOPE_FUZZ_DIRECT "Let the harnesses answer afl-fuzz themselves" OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_library(harness STATIC harness.c documents.c)
target_link_libraries(harness PUBLIC cli builder)
add_library(direct_reply OBJECT direct_reply.c)
target_link_options(direct_reply INTERFACE LINKER:--wrap=raise)
add_custom_target(harnesses COMMENT "Built every harness")

# Adds the program fuzz-NAME.
function(add_harness name source)
  add_executable(fuzz-${name} ${source})
  target_link_libraries(fuzz-${name} PRIVATE harness ${MODSCOPE_FUZZ_ENGINE})
  if(NOT MODSCOPE_FUZZ_ENGINE)
    target_sources(fuzz-${name} PRIVATE runner.c)
  endif()
  if(MODSCOPE_FUZZ_DIRECT)
    target_link_libraries(fuzz-${name} PRIVATE direct_reply)
  endif()
  add_dependencies(harnesses fuzz-${name})
endfunction()

foreach(layout mod15 mod31 flt8 669 mtm mgt mgs)
  add_harness(${layout} targets/loader.c)
  target_compile_definitions(fuzz-${layout} PRIVATE FUZZED_LAYOUT="${layout}")
endforeach()
foreach(target side detect replay render write repair reduce diff baseline list options report carve
               containers wrappers canary)
  add_harness(${target} targets/${target}.c)
endforeach()
foreach(system amiga fat)
  add_harness(${system} targets/disk.c)
  target_compile_definitions(fuzz-${system} PRIVATE FUZZED_READER=read_${system}_disk
                                                    MENDS_CHECKSUMS=$<STREQUAL:${system},amiga>)
endforeach()

# afl-fuzz loads this into itself, so it must come from a build without instrumentation.
add_library(mutator MODULE EXCLUDE_FROM_ALL mutator.c)
target_link_libraries(mutator PRIVATE analyzers)
