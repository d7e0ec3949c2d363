// A command is data: its flags, its help and a function. main.cpp lists them all.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::commands {

inline constexpr int exit_success = 0;
inline constexpr int exit_failed_check = 1;
inline constexpr int exit_bad_input = 2;  ///< What a thrown InputError ends in.

struct Flag {
  std::string name;   ///< "--albedo"
  std::string value;  ///< "A"; empty for a switch.
  std::string help;
  bool repeatable = false;
};

/// What the user typed. A value of the wrong kind throws an InputError that names the flag.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

  Arguments(std::vector<std::string> operands, Values flags);

  const std::vector<std::string>& operands() const { return operands_; }
  bool has(std::string_view flag) const { return flags_.contains(flag); }
  std::vector<std::string> all(std::string_view flag) const;
  std::optional<std::string> text(std::string_view flag) const;
  std::string required(std::string_view flag) const;
  std::optional<double> real(std::string_view flag, double least, double most) const;
  std::optional<std::size_t> count(std::string_view flag, std::size_t least,
                                   std::size_t most) const;

  /// The first choice is the default.
  std::string choice(std::string_view flag, const std::vector<std::string>& choices) const;

 private:
  std::vector<std::string> operands_;
  Values flags_;
};

inline constexpr std::size_t any_number = static_cast<std::size_t>(-1);

struct Command {
  std::string name;
  std::string summary;  ///< One line, for `milne --help`.
  std::string usage;    ///< What follows the name: "REPORT --baseline REPORT [options]".
  std::string details;  ///< Paragraphs for the command's own help, already wrapped.
  std::size_t least_operands = 0;
  std::size_t most_operands = 0;
  std::vector<Flag> flags;
  std::vector<std::string> examples;  ///< Whole command lines.
  int (*run)(const Arguments&) = nullptr;

  /// Marks the report that the command would have replaced, when its very words are refused.
  void (*outdate)(const Arguments&) = nullptr;
};

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

/// Runs the command that the words after the program's name ask for, and returns its exit status.
int dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace milne::harness::commands
