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

TEST_CASE("each thread has a message of its own") {
  CHECK(milne_accuracy(nullptr, nullptr) == MILNE_BAD_INPUT);
  std::string elsewhere = "unset";
  std::thread([&] { elsewhere = milne_message(); }).join();
  CHECK(elsewhere.empty());
  CHECK(!std::string(milne_message()).empty());
}
