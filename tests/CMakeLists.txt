# Each test_*.c is a Check program of its own.
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_room(support FOLDERS support USES analyzers builder PkgConfig::CHECK)
target_sources(support PRIVATE support/main.c)
target_compile_definitions(support PUBLIC PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
target_compile_options(support
                       PUBLIC $<$<C_COMPILER_ID:Clang>:-Wno-gnu-zero-variadic-macro-arguments>)

file(GLOB programs CONFIGURE_DEPENDS */test_*.c)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE support)
  if(source MATCHES "/(api|cli)/[^/]*$")
    target_link_libraries(${name} PRIVATE ${CMAKE_MATCH_1})
  endif()
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

# Each .bats file tests the program from outside. Some of its tests want a build without sanitizers.
set(MODSCOPE_PLAIN_BUILD "" CACHE PATH "A build folder without sanitizers, for some tests")
file(GLOB scripts CONFIGURE_DEPENDS cli/*.bats)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME)
  add_test(NAME ${name} COMMAND bats --print-output-on-failure ${script})
  set_property(TEST ${name} PROPERTY ENVIRONMENT MODSCOPE_BUILD=${PROJECT_BINARY_DIR}
                                     MODSCOPE_PLAIN_BUILD=${MODSCOPE_PLAIN_BUILD})
endforeach()

add_executable(build-corpus ${PROJECT_SOURCE_DIR}/corpus/builder/main.c)
target_link_libraries(build-corpus PRIVATE builder)
