# libancient is C++, and so is linked, through a shim.
find_optional(ANCIENT MODSCOPE_WITH_LIBANCIENT libancient "crunchers")
if(HAS_ANCIENT)
  enable_language(CXX)
  target_sources(formats PRIVATE formats/containers/ancient_shim.cpp)
  target_compile_definitions(formats PRIVATE MODSCOPE_HAS_LIBANCIENT)
  target_link_libraries(formats PUBLIC PkgConfig::ANCIENT)
endif()
