// A recurrence with lags and exact coefficients, run by the descent's kernels over jets.
// See docs/proofs/integrals.md.
#pragma once

#include <set>

#include "engines/descent/walker.hpp"
#include "engines/products/jet.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail::integral {

/// For each row in order,  pivot·x[component](s) = W[component] + Σ
/// multiple·coefficient·x[term.component](s + lag). A term without a lag names an earlier row's
/// component.
struct Recursion {
  /// constant + slope·s.
  struct Coefficient {
    Constant constant;
    long slope = 0;
  };
  struct Entry {
    long component;
    long lag;
    long coefficient;
    long multiple = 1;
  };
  struct Row {
    long component;
    long pivot;
    std::vector<Entry> terms;
    bool has_source = true;
  };

  /// Returns its index, which an equal one shares.
  long add(const Coefficient& coefficient);

  std::vector<Coefficient> coefficients;
  std::vector<Row> rows;
  long target = 0;  ///< the component that is wanted

 private:
  std::map<std::pair<std::string, long>, long> indices_;
};

/// The stride of a recursion with lags up to this.
inline long stride_for(long greatest_lag) { return greatest_lag / 2 * 2 + 2; }

/// Coefficient r of x[component](s + ε) is at most sizes[component]/(Re s − rate)^(r+1), where Re s
/// > rate.
struct Majorant {
  std::vector<Bound> sizes;
  Ball rate;
};

/// A recursion as a System. A step lowers s by a stride that exceeds every lag, and each component
/// has a slot for each of the values of s within it, unless the target never reads that one.
class JetDescent {
 public:
  /// What one walk is to give: the target at s = top − depth·stride + ε, up to the order `order`.
  struct Request {
    Constant top;
    std::vector<long> depths;  ///< increasing
    long order = 0;
    /// Whether it is known that nothing which those values depend on has a pole there.
    bool is_regular = false;
  };

  JetDescent(const Recursion& recursion, long stride);

  /// Without the jets, for the precisions.
  const System& system() const { return system_; }
  long target_slot() const { return target_; }

  std::vector<Jet> walk(const Request& request, const Boundary& boundary, const Majorant& majorant,
                        const PrecisionSchedule& precisions, const Job& job) const;

 private:
  /// The pivots that vanish, by depth.
  using Zeros = std::map<long, std::set<long>>;

  Zeros zeros_of(const Request& request) const;
  /// The most zero pivots on any path to a wanted value. Each costs one order.
  long lost_orders(const Zeros& zeros, const std::vector<long>& depths) const;
  /// The system for `orders` terms of each jet, with the sources in term `unit`.
  System over_jets(long orders, long unit, const std::set<long>& zero_pivots) const;

  struct Place {
    long component;
    long offset;  ///< of its s, above that of the step
  };

  System system_;
  std::vector<Constant> constants_;  ///< of the system's coefficients
  std::vector<Place> places_;        ///< of the slots
  long target_ = 0;
};

}  // namespace kzero::detail::integral
