# include(generated/native/actiongen.cmake), and then actiongen_addon(addon src/Counter.cpp) makes the target of addon.node.

function(actiongen_addon target)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  execute_process(
    COMMAND node -p "require('node-api-headers').include_dir"
    WORKING_DIRECTORY "${here}"
    OUTPUT_VARIABLE node_api OUTPUT_STRIP_TRAILING_WHITESPACE
    RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    message(FATAL_ERROR "actiongen needs Node's headers. Run: npm install --save-dev node-api-headers")
  endif()

  add_library(${target} MODULE "${here}/addon.cpp" ${ARGN})
  target_include_directories(${target} PRIVATE "${here}")
  target_include_directories(${target} SYSTEM PRIVATE "${node_api}")
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES PREFIX "" SUFFIX ".node" CXX_VISIBILITY_PRESET hidden)
  if(APPLE)
    target_link_options(${target} PRIVATE -undefined dynamic_lookup)
  endif()
endfunction()
