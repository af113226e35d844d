// simdjson as a contestant. It stays running beside the benchmark, and takes its turns when it is told to.
//
//   peer FILE sum LIST_KEY... -- FIELD_KEY...   sums one field of every record, with the On-Demand API
//   peer FILE walk                              checks every value, with the On-Demand API
//   peer FILE dom                               checks every value, with the DOM parser
//
// For each line of its input, which is a number of milliseconds, it repeats the job for that long. It answers
// with a line that has the mean seconds of one run, and the job's result.
#include <simdjson.h>

#include <chrono>
#include <cstdio>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

using namespace simdjson;
using Keys = std::vector<std::string>;

// The number at a path, or 0 if it is missing or null.
static double numberAt(ondemand::value value, const Keys &path) {
  for (const auto &key : path) {
    if (auto error = value.find_field(key).get(value)) {
      if (error == NO_SUCH_FIELD) return 0;
      throw simdjson_error(error);
    }
  }
  return value.is_null() ? 0 : double(value.get_double());
}

static double sum(ondemand::value records, const Keys &list, const Keys &field) {
  for (const auto &key : list) records = records.find_field(key).value();
  double total = 0;
  for (ondemand::value record : records.get_array()) total += numberAt(record, field);
  return total;
}

// On-Demand checks only what is read, so this reads everything.
static void walk(ondemand::value value) {
  switch (value.type()) {
    case ondemand::json_type::array:
      for (ondemand::value element : value.get_array()) walk(element);
      break;
    case ondemand::json_type::object:
      for (ondemand::field field : value.get_object()) {
        field.unescaped_key().value();
        walk(field.value());
      }
      break;
    case ondemand::json_type::string:
      value.get_string().value();
      break;
    case ondemand::json_type::number:
      value.get_double().value();
      break;
    case ondemand::json_type::boolean:
      value.get_bool().value();
      break;
    case ondemand::json_type::null:
      if (!value.is_null()) throw simdjson_error(N_ATOM_ERROR);
  }
}

static void serve(const std::function<double()> &job) {
  using Clock = std::chrono::steady_clock;
  for (double ms; std::cin >> ms;) {
    const auto start = Clock::now();
    double result, seconds;
    long runs = 0;
    // The clock is read less and less often, so that it costs nothing beside a short job.
    do {
      for (long left = 1 + runs / 8; left > 0; left--, runs++) result = job();
      seconds = std::chrono::duration<double>(Clock::now() - start).count();
    } while (seconds * 1000 < ms);
    std::printf("%.17g %.17g\n", seconds / runs, result);
    std::fflush(stdout);
  }
}

int main(int count, char **arguments) {
  const padded_string json = padded_string::load(arguments[1]);
  const std::string job = arguments[2];
  Keys list, field, *keys = &list;
  for (int i = 3; i < count; i++) {
    if (std::string(arguments[i]) == "--") keys = &field;
    else keys->push_back(arguments[i]);
  }

  // A parser is reused, as simdjson's manual advises, so no run but the first allocates.
  ondemand::parser parser;
  dom::parser domParser;
  if (job == "dom") {
    serve([&] { return domParser.parse(json).error() == SUCCESS; });
  } else {
    const bool isSum = job == "sum";
    serve([&] {
      ondemand::document document = parser.iterate(json);
      return isSum ? sum(document.get_value(), list, field) : (walk(document.get_value()), 1);
    });
  }
}
