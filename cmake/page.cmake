# Turns the HTML page's style and script into lists of bytes that report/page.c includes.
function(embed_files output)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/report/page/ OUTPUT_VARIABLE sources)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  set(bytes "")
  foreach(source ${sources})
    file(READ ${source} digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," listed "${digits}")
    string(APPEND bytes "${listed}\n")
  endforeach()
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/generated/${output} CONTENT "${bytes}")
endfunction()

embed_files(page_style.inc page.css)
embed_files(page_script.inc dom.js browser.js module.js disk.js archive.js difference.js
            collection.js scorecard.js rules.js start.js)
target_include_directories(report PRIVATE ${PROJECT_BINARY_DIR}/generated)
