# The optional libraries that open containers.
find_optional(ARCHIVE MODSCOPE_WITH_LIBARCHIVE libarchive "archives, xz, bzip2 and zstd")
if(HAS_ARCHIVE)
  target_compile_definitions(formats PRIVATE MODSCOPE_HAS_LIBARCHIVE)
  target_link_libraries(formats PUBLIC PkgConfig::ARCHIVE)
endif()

find_optional(ANCIENT MODSCOPE_WITH_LIBANCIENT libancient "crunchers")
if(HAS_ANCIENT)
  enable_language(CXX)
  target_sources(formats PRIVATE formats/containers/ancient_shim.cpp)
  target_compile_definitions(formats PRIVATE MODSCOPE_HAS_LIBANCIENT)
  target_link_libraries(formats PUBLIC PkgConfig::ANCIENT)
endif()
