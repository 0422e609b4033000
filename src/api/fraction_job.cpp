#include "api/fraction_job.hpp"

#include <numeric>

#include "evaluate/ranges.hpp"
#include "evaluate/read_polynomial.hpp"
#include "jobs/fractions/moment_fraction.hpp"
#include "jobs/ode/options.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {

FractionOptions::FractionOptions(std::map<std::string, std::string> given, std::string prefix)
    : given_(std::move(given)), prefix_(std::move(prefix)) {
  const auto has = [&](const char* key) { return given_.contains(key); };
  const bool derived = has("n") || has("k");
  const bool own = has("a") || has("b") || has("limit") || has("a0") || has("b1");
  if (has("name") + derived + own != 1)
    throw InputError("give exactly one fraction: a name, n (and perhaps k), or both a and b");
  if (derived && !has("n")) throw InputError("--k needs --n, as in --n 4 --k 0");
  if (own && !(has("a") && has("b")))
    throw InputError("a fraction of your own needs both --a and --b, as in --a '2*m+1' --b 'm^2'");
  if (has("index") && has("terms")) throw InputError("give --terms or --index, not both");
}

std::string FractionOptions::text(const std::string& key) const {
  return given_.contains(key) ? given_.at(key) : "";
}

long FractionOptions::whole(const std::string& key, long least, long most, long otherwise) const {
  return given_.contains(key) ? parse_whole(text(key), prefix_ + key, least, most) : otherwise;
}

ContinuedFraction FractionOptions::fraction(const Job& job) const {
  if (given_.contains("name")) return named_fraction(text("name"));
  if (is_derived()) {
    const long n = whole("n", 3, max_fraction_n, 0);
    return moment_fraction(n, whole("k", -1, max_fraction_k, -1), job);
  }
  const auto polynomial = [&](const std::string& key) {
    return reading_option(prefix_ + key, [&] { return read_polynomial(text(key)); });
  };
  ContinuedFraction own = continued_fraction(polynomial("a"), polynomial("b"), text("limit"));
  set_opening(own, text("a0"), text("b1"));
  return own;
}

std::vector<long> FractionOptions::indices() const {
  if (!given_.contains("index"))
    return consecutive(whole("terms", 1, max_study_rows, default_cf_terms));
  const Axis axis = parse_axis(text("index"), {"index", 0, max_study_index}, prefix_);
  if (axis.size() > max_study_rows) {
    throw InputError(prefix_ + "index lists at most " + std::to_string(max_study_rows) +
                     " convergents; add a step, as in 0..10^6:1000");
  }
  std::vector<long> listed(axis.size());
  for (long i = 0; i < axis.size(); ++i) listed[i] = axis[i].whole().value();
  return listed;
}

}  // namespace kzero::detail
