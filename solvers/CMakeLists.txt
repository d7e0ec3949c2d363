add_library(milne_plugin INTERFACE)
add_library(milne::plugin ALIAS milne_plugin)
target_include_directories(milne_plugin INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
