# `milne new`: a working solver to start from.
target_sources(milne_harness PRIVATE languages.cpp new_command.cpp new_files.cpp shell.cpp)
milne_embed(milne_harness solver_templates ${PROJECT_SOURCE_DIR}/solvers
  include/milne/plugin.h
  include/milne/plugin.hpp
  templates/c/solver.c
  templates/cpp/solver.cpp
  templates/fortran/milne_plugin.f90
  templates/fortran/solver.f90
  templates/octave/solver.m
  templates/python/solver.py)
