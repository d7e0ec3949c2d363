#include "import/score/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "import/table/names.hpp"
#include "milne/error.hpp"

namespace milne::harness::import {
namespace {

using Column = std::optional<std::size_t>;

constexpr std::string_view depth_flag = "--depth-column";
constexpr std::string_view value_flag = "--value-column";

Meaning meaning_for(const Quantity& quantity) { return meaning_of(quantity.name); }

Meaning meaning_in(const Table& table, std::size_t column) {
  return meaning_of(table.column_name(column));
}

std::optional<Quantity> quantity_in(const Table& table, std::size_t column) {
  for (const Quantity& quantity : quantities()) {
    if (meaning_in(table, column) == meaning_for(quantity)) return quantity;
  }
  return std::nullopt;
}

template <class Test>
std::vector<std::size_t> columns_where(const Table& table, Test test) {
  std::vector<std::size_t> found;
  for (std::size_t column = 0; column < table.layout().columns.size(); ++column) {
    if (test(column)) found.push_back(column);
  }
  return found;
}

std::vector<std::size_t> columns_of_numbers(const Table& table) {
  return columns_where(table, [&](std::size_t column) {
    return table.layout().columns[column] == Content::numbers;
  });
}

std::string listed(const Table& table, const std::vector<std::size_t>& columns) {
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < std::min(columns.size(), most_listed); ++i) {
    labels.push_back(table.column_label(columns[i]));
  }
  if (columns.size() > most_listed) labels.push_back(fmt::format("{} in all", columns.size()));
  return join(labels, ", ");
}

// A refusal about the columns names the header's line, or else the first row's.
[[noreturn]] void refuse(const Table& table, std::string_view cause) {
  if (table.header()) refuse_line(table.name(), table.above()[table.header()->index].number, cause);
  table.refuse(0, cause);
}

Column only_one(const Table& table, const std::vector<std::size_t>& found, std::string_view flag) {
  if (found.size() > 1) {
    refuse(table, fmt::format("any of {} could be meant; choose one by its number with {}",
                              listed(table, found), flag));
  }
  return found.empty() ? Column() : found.front();
}

Column wished(const Table& table, const std::optional<std::string>& wish, std::string_view flag) {
  if (!wish) return std::nullopt;
  const std::string_view name = trim(*wish);
  if (to_double(name)) return parse_count(flag, name, 1, table.layout().columns.size()) - 1;
  // Letter case counts only where it tells two columns apart, as it may t and T.
  std::vector<std::size_t> found =
      columns_where(table, [&](std::size_t column) { return table.column_name(column) == name; });
  if (found.empty()) {
    found = columns_where(table, [&](std::size_t column) {
      return lower_case(table.column_name(column)) == lower_case(name);
    });
  }
  if (found.empty() && meaning_of(name) != Meaning::unknown) {
    found = columns_where(
        table, [&](std::size_t column) { return meaning_in(table, column) == meaning_of(name); });
  }
  if (found.empty() || name.empty()) {
    refuse(table, fmt::format("{} is {}, but no column has that name; the numbers are in {}", flag,
                              in_quotes(name), listed(table, columns_of_numbers(table))));
  }
  return only_one(table, found, flag);
}

// The column with the first of these meanings that any has.
Column named(const Table& table, const std::vector<Meaning>& meanings, Column taken,
             std::string_view flag) {
  for (const Meaning meaning : meanings) {
    const std::vector<std::size_t> found = columns_where(table, [&](std::size_t column) {
      return column != taken && meaning_in(table, column) == meaning;
    });
    if (!found.empty()) return only_one(table, found, flag);
  }
  return std::nullopt;
}

// The first column of numbers that is not taken, if the table has just two.
std::size_t by_place(const Table& table, Column taken, std::string_view flag) {
  std::vector<std::size_t> numbers = columns_of_numbers(table);
  const std::string_view what = flag == depth_flag ? "depths" : "values";
  if (numbers.size() != 2 || (taken && numbers[0] != taken && numbers[1] != taken)) {
    refuse(table, fmt::format(
                      "it is not clear which of {} holds the {}; give {}{} with a name or a number",
                      listed(table, numbers), what, flag,
                      taken ? "" : fmt::format(" and {}", value_flag)));
  }
  const std::size_t column = numbers[numbers[0] == taken ? 1 : 0];
  if (meaning_in(table, column) == Meaning::logarithm) {
    refuse(table, fmt::format("{} seems to hold logarithms; write the {} themselves, or give {} "
                              "if that is what it holds",
                              table.column_label(column), what, flag));
  }
  return column;
}

void check_header(const Table& table, const Wishes& wishes, Notes& notes) {
  if (!table.header() || table.header()->fits) return;
  const std::string misfit = fmt::format("the header has {}, but the rows have {}",
                                         counted(table.header()->names.size(), "name"),
                                         counted(table.layout().columns.size(), "cell"));
  if (wishes.depth_column && wishes.value_column) {
    notes.push_back({"columns", "The columns have no names, as " + misfit + "."});
    return;
  }
  const bool split = table.layout().separator == ',' &&
                     table.header()->names.size() < table.layout().columns.size();
  refuse(table, fmt::format("{}; {}, or give {} and {} by number", misfit,
                            split ? "if commas also mark decimals, put semicolons between columns"
                                  : "name each column",
                            depth_flag, value_flag));
}

}  // namespace

Columns choose_columns(const Table& table, const Wishes& wishes, Notes& notes) {
  check_header(table, wishes, notes);
  Column depth = wished(table, wishes.depth_column, depth_flag);
  Column value = wished(table, wishes.value_column, value_flag);
  if (depth && depth == value) {
    throw InputError(fmt::format("{} and {} are both {}; they must differ", depth_flag, value_flag,
                                 table.column_label(*depth)));
  }
  if (!depth) depth = named(table, {Meaning::optical_depth, Meaning::depth}, value, depth_flag);
  if (!value) {
    value = named(table,
                  wishes.quantity ? std::vector{meaning_for(*wishes.quantity), Meaning::value}
                                  : std::vector{Meaning::q, Meaning::s, Meaning::value, Meaning::j},
                  depth, value_flag);
  }
  if (!depth) depth = by_place(table, value, depth_flag);
  if (!value) value = by_place(table, depth, value_flag);

  // One word of what may be a title must not turn the usual order round.
  if (depth > value && !wishes.depth_column && !wishes.value_column && table.header()->like_prose) {
    if (table.header()->certain) {
      refuse(table, fmt::format("is this a title, or does it put the values before the depths? "
                                "Give {} and {}",
                                depth_flag, value_flag));
    }
    std::swap(depth, value);
  }

  const std::optional<Quantity> by_name = quantity_in(table, *value);
  const Quantity quantity = wishes.quantity.value_or(by_name.value_or(quantities().front()));
  if (by_name && by_name != quantity) {
    notes.push_back({"columns", fmt::format("The values of {} were taken as {}, by --quantity.",
                                            table.column_label(*value), quantity.name)});
  }
  return {*depth, *value, quantity};
}

}  // namespace milne::harness::import
