# What is made from a report: tables, figures and the page.
set(sources
  benchmark_export.cpp convergence_table.cpp cost_figures.cpp depth_figure.cpp escape.cpp gather.cpp
  glance.cpp gnuplot.cpp gnuplot_script.cpp layout.cpp leaderboard.cpp map_figures.cpp
  output_folder.cpp page.cpp profile_figure.cpp publish.cpp race.cpp remarks.cpp report_command.cpp
  results.cpp selection.cpp sheet.cpp summary.cpp)
target_sources(milne_harness PRIVATE ${sources})
milne_embed(milne_harness page_files ${CMAKE_CURRENT_SOURCE_DIR} page.css page.html)
