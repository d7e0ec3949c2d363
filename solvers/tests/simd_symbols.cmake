# cmake -DNM=nm -DOBJECTS="a.o;b.o" -P simd_symbols.cmake
#
# Objects that are compiled for AVX may offer the linker only functions whose names hold the
# instruction set, and may run nothing when the program starts. Otherwise older
# processors could meet their code.
if(NOT OBJECTS)
  message(FATAL_ERROR "there are no objects to check")
endif()
foreach(object IN LISTS OBJECTS)
  execute_process(COMMAND ${NM} -P ${object} OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
  if(NOT listing MATCHES "avx(2|512)E [DR] ")
    message(FATAL_ERROR "${object} defines no table of functions")
  endif()
  string(REGEX MATCHALL "[^ \n]+ [TWi] |[^ \n]*GLOBAL__sub_I[^ \n]*" shared "${listing}")
  # Clang's helper is two calls, and holds no arithmetic.
  list(FILTER shared EXCLUDE REGEX "milne_eigen_avx|__clang_call_terminate")
  if(shared)
    message(FATAL_ERROR "${object} shares these with code for any processor: ${shared}")
  endif()
endforeach()
