# The peers that scripts/bench times. Only one links libopenmpt, so that the other starts fast.
if(NOT HAS_LIBXMP OR NOT HAS_LIBOPENMPT)
  message(FATAL_ERROR "The benchmark needs libxmp and libopenmpt.")
endif()
add_executable(peer peer.c)
target_link_libraries(peer PRIVATE PkgConfig::LIBXMP)
add_executable(peer-openmpt peer.c)
target_compile_definitions(peer-openmpt PRIVATE WITH_OPENMPT)
target_link_libraries(peer-openmpt PRIVATE PkgConfig::LIBXMP PkgConfig::LIBOPENMPT)
