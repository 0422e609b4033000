// The fraction and the convergents that `kzero cf` is asked for. See docs/fractions.md.
#pragma once

#include <map>

#include "jobs/fractions/study.hpp"

namespace kzero::detail {

inline constexpr long default_cf_terms = 20;

/// Options as they were typed, by their names without dashes.
class FractionOptions {
 public:
  /// The keys are name; n and k; a, b, a0, b1 and limit; terms and index. Messages put `prefix`
  /// before a key. Throws an InputError unless they describe exactly one fraction.
  FractionOptions(std::map<std::string, std::string> given, std::string prefix);

  /// Whether fraction() has work to do.
  bool is_derived() const { return given_.contains("n"); }
  ContinuedFraction fraction(const Job& job) const;
  std::vector<long> indices() const;

 private:
  std::string text(const std::string& key) const;
  long whole(const std::string& key, long least, long most, long otherwise) const;

  std::map<std::string, std::string> given_;
  std::string prefix_;
};

}  // namespace kzero::detail
