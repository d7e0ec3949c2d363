#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <thread>

#include "milne/milne.h"

TEST_CASE("the C interface turns every refusal into a status and a message") {
  milne_solution* solution = nullptr;
  CHECK(milne_create(1.5, 1, &solution) == MILNE_BAD_INPUT);
  CHECK(solution == nullptr);
  CHECK(std::string(milne_message()).starts_with("epsilon is 1.5"));
  CHECK(milne_create(NAN, 1, &solution) == MILNE_BAD_INPUT);
  CHECK(milne_create(0.5, 1, nullptr) == MILNE_BAD_INPUT);
  CHECK(milne_create_from_text("0.5", "0.5", "1", "", "", &solution) == MILNE_BAD_INPUT);
  CHECK(milne_create_from_text("0.5", "", nullptr, "", "", &solution) == MILNE_BAD_INPUT);
  CHECK(milne_create_from_text("0.5", "", "thin", "", "", &solution) == MILNE_BAD_INPUT);
  CHECK(std::string(milne_message()).starts_with("thickness: "));

  double value = 0;
  char text[MILNE_DIGITS_SIZE];
  CHECK(milne_q(nullptr, 1, &value, &value) == MILNE_BAD_INPUT);
  REQUIRE(milne_create(0.5, 1, &solution) == MILNE_OK);
  CHECK(std::string(milne_message()).empty());
  CHECK(milne_q(solution, 0, nullptr, nullptr) == MILNE_OK);
  CHECK(milne_q(solution, 1, nullptr, &value) == MILNE_BAD_INPUT);
  CHECK(milne_value(solution, nullptr, 0, 0, &value, nullptr) == MILNE_BAD_INPUT);
  CHECK(milne_digits(solution, "Q", "0", 0, text, nullptr) == MILNE_BAD_INPUT);
  CHECK(milne_accuracy(solution, &value) == MILNE_OK);
  CHECK(value == 2e-15);
  milne_destroy(solution);
  milne_destroy(nullptr);
}

TEST_CASE("H has a value through the C interface where Q has none") {
  milne_solution* solution = nullptr;
  REQUIRE(milne_create(0, INFINITY, &solution) == MILNE_OK);
  double value = 0;
  CHECK(milne_q(solution, 1, &value, &value) == MILNE_BAD_INPUT);
  CHECK(milne_value(solution, "H", 1, 0, &value, nullptr) == MILNE_OK);
  CHECK(std::abs(value - 2.9078) < 5e-5);  // Chandrasekhar's four decimals.
  milne_destroy(solution);
}

TEST_CASE("the C interface gives values and averages by name, up to the face of a decimal slab") {
  milne_solution* solution = nullptr;
  REQUIRE(milne_create_from_text("0", "", "0.1", "", "polynomial:1,30", &solution) == MILNE_OK);
  const double edges[] = {0, 0.05, 0.1};
  double values[3] = {};
  CHECK(milne_values(solution, "S0", 3, edges, values) == MILNE_OK);
  CHECK(values[1] == 2.5);
  CHECK(milne_averages(solution, "Q", 2, edges, edges + 1, values) == MILNE_OK);
  CHECK(values[0] == 1.75);
  CHECK(values[1] == 3.25);
  char text[MILNE_DIGITS_SIZE];
  CHECK(milne_average_digits(solution, "Q", "0", "0.1", 20, text) == MILNE_OK);
  CHECK(std::string(text) == "2.5000000000000000000");
  CHECK(milne_value(solution, "Q", 0.1, 0, values, nullptr) == MILNE_OK);
  CHECK(values[0] == 4);

  CHECK(milne_values(solution, "Q", 0, nullptr, nullptr) == MILNE_OK);
  CHECK(milne_values(solution, nullptr, 1, edges, values) == MILNE_BAD_INPUT);
  CHECK(milne_averages(solution, "Q", 1, edges, nullptr, values) == MILNE_BAD_INPUT);
  CHECK(milne_averages(solution, "Q", 1, edges + 1, edges, values) == MILNE_BAD_INPUT);
  CHECK(milne_average_digits(solution, "Q", "0", "far", 20, text) == MILNE_BAD_INPUT);
  CHECK(std::string(milne_message()).starts_with("to: "));
  milne_destroy(solution);
}

TEST_CASE("each thread has a message of its own") {
  CHECK(milne_accuracy(nullptr, nullptr) == MILNE_BAD_INPUT);
  std::string elsewhere = "unset";
  std::thread([&] { elsewhere = milne_message(); }).join();
  CHECK(elsewhere.empty());
  CHECK(!std::string(milne_message()).empty());
}
