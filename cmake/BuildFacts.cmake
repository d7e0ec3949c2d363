# Script: writes what a report records about the build into OUTPUT, if it has changed.
set(COMMIT "")
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE COMMIT
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(COMMIT STREQUAL "")
  set(COMMIT unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "model/machine.hpp"
const milne::harness::BuildFacts milne::harness::build_facts{
    "@VERSION@", "@COMMIT@", "@COMPILER@", R"flags(@FLAGS@)flags"};
]])
