#pragma once

#include <chrono>
#include <string_view>

namespace milne::harness::execute {

/// On standard error: one line that a terminal rewrites, or a line now and then in a log.
class Progress {
 public:
  explicit Progress(std::size_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(std::size_t finished, std::string_view solver, std::string_view case_name,
            std::size_t size);

 private:
  std::size_t total_;
  bool on_a_terminal_;
  std::chrono::steady_clock::time_point start_;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace milne::harness::execute
