cmake_minimum_required(VERSION 3.20)

file(STRINGS core/version.h version_line REGEX "define MODSCOPE_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(modscope VERSION ${version} LANGUAGES C
        DESCRIPTION "Validation, reference replay and forensics for tracker modules")

option(MODSCOPE_WITH_LIBARCHIVE "Open archives, if libarchive is present" ON)
option(MODSCOPE_WITH_LIBLHASA "Open LhA archives, if liblhasa is present" ON)
option(MODSCOPE_WITH_LIBANCIENT "Open crunched files, if libancient is present" ON)
option(MODSCOPE_WITH_LIBUTF8PROC "Match names across Unicode forms, if utf8proc is present" ON)
option(MODSCOPE_WITH_LIBSQLITE3 "Index and find copies, if SQLite is present" ON)
option(MODSCOPE_WITH_LIBSNDFILE "Write FLAC, if libsndfile is present" ON)
option(MODSCOPE_WITH_PLAYERS "Build an adapter for each player library that is present" ON)
option(MODSCOPE_TESTS "Build the tests and the corpus builder" OFF)
option(MODSCOPE_BENCHMARK "Build the peers that scripts/bench times" OFF)
option(MODSCOPE_FUZZ "Build the fuzzing harnesses" OFF)
option(MODSCOPE_SANITIZE "Build with ASan and UBSan" OFF)
option(MODSCOPE_STRICT "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)

# Adds a room: the C files of some folders, which may use only the targets named after USES.
function(add_room name)
  cmake_parse_arguments(ROOM "" "" "FOLDERS;USES" ${ARGN})
  list(TRANSFORM ROOM_FOLDERS APPEND "/*.c")
  file(GLOB sources CONFIGURE_DEPENDS ${ROOM_FOLDERS})
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(${name} STATIC ${sources})
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    list(FILTER sources INCLUDE REGEX "_avx2\\.c$")
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -mavx2)
  endif()
  target_link_libraries(${name} PUBLIC ${ROOM_USES})
endfunction()

add_room(core FOLDERS core core/* USES ZLIB::ZLIB PkgConfig::NETTLE ${CMAKE_DL_LIBS})
add_room(formats FOLDERS formats formats/* formats/containers/* USES core)
add_room(replay FOLDERS replay replay/* replay/engines/* USES formats m)
add_room(analyzers FOLDERS analyzers analyzers/* USES replay)
add_room(report FOLDERS report report/* USES analyzers LibXml2::LibXml2 PkgConfig::JANSSON)
add_room(cli FOLDERS cli cli/* USES report Threads::Threads)
target_include_directories(replay PUBLIC ${XXHASH_INCLUDE_DIRS})

add_executable(modscope cli/main.c)
target_link_libraries(modscope PRIVATE cli)

# The program finds its adapters and cases from its own place, so an installed tree can be moved.
file(RELATIVE_PATH adapters_from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBEXECDIR}/modscope)
target_compile_definitions(cli PRIVATE MODSCOPE_ADAPTERS_FROM_PROGRAM="${adapters_from_program}")
file(RELATIVE_PATH suite_from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/modscope/conformance)
target_compile_definitions(cli PRIVATE MODSCOPE_SUITE_FROM_PROGRAM="${suite_from_program}")
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus/conformance ${PROJECT_BINARY_DIR}/conformance
     SYMBOLIC)

include(cmake/page.cmake)
include(cmake/ancient.cmake)
include(cmake/loaded.cmake)
include(cmake/adapters.cmake)
include(cmake/library.cmake)
include(cmake/install.cmake)

if(MODSCOPE_TESTS OR MODSCOPE_FUZZ)
  add_room(builder FOLDERS corpus/builder USES core)
endif()
if(MODSCOPE_FUZZ)
  add_subdirectory(fuzz)
endif()
if(MODSCOPE_BENCHMARK)
  add_subdirectory(tests/bench)
endif()
if(MODSCOPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
