# libmodscope. Only the code that the API reaches is linked into one object, and all names in it
# but the API's are made local, so the static library exports no more than the shared one.
add_room(api FOLDERS api USES analyzers)

find_program(GNU_LINKER NAMES ld.bfd ld REQUIRED) # lld has no --gc-keep-exported
set(merged ${PROJECT_BINARY_DIR}/libmodscope.o)
set(rooms analyzers replay formats core)
list(TRANSFORM rooms REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE room_files)
add_custom_command(
  OUTPUT ${merged}
  COMMAND ${GNU_LINKER} -r --gc-sections --gc-keep-exported -u modscope_load -o ${merged}
          --whole-archive $<TARGET_FILE:api> --no-whole-archive ${room_files}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden --strip-unneeded ${merged}
  DEPENDS api ${rooms}
  COMMENT "Merging libmodscope")
add_custom_target(merged_library DEPENDS ${merged} COMMENT "Merged libmodscope")

foreach(kind SHARED STATIC)
  string(TOLOWER ${kind} name)
  add_library(modscope_${name} ${kind} ${merged})
  add_dependencies(modscope_${name} merged_library)
  set_target_properties(modscope_${name} PROPERTIES OUTPUT_NAME modscope LINKER_LANGUAGE C)
  target_include_directories(
    modscope_${name} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
                               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
set_target_properties(modscope_shared PROPERTIES VERSION 1.0.0 SOVERSION 1 EXPORT_NAME modscope)
set_target_properties(modscope_static PROPERTIES EXPORT_NAME static)
if(NOT MODSCOPE_SANITIZE)
  target_link_options(modscope_shared PRIVATE LINKER:--no-undefined)
endif()
