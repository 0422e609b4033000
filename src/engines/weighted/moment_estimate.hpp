// How large a shape's moments are, and where its tail can start. Nothing here enters a radius.
#pragma once

#include "engines/products/product_estimate.hpp"
#include "engines/weighted/moments.hpp"

namespace kzero::detail::weighted {

struct Tail {
  Constant T;
  long terms = 0;  ///< of the series; 0 if it is only bounded
  Precision precision = 0;
};

class MomentEstimate {
 public:
  /// Keeps a reference to the request.
  MomentEstimate(const MomentRequest& request, Precision accuracy);

  /// Of the named functions.
  const integral::ProductEstimate& named() const { return named_; }
  /// The accuracy that is aimed at.
  double nats() const { return nats_; }
  /// The greatest length for a segment at u.
  double longest(double u) const;

  /// Notes the integrand's size over a length at u.
  void sample(const Ball& u, double length);
  /// The logarithm of the error that an integral of the shape up to u may have, by the samples.
  double allowance(double u) const;

  /// The first tail that serves, unless the range ends before. Requires a named function. Throws an
  /// InputError if an infinite range has none.
  std::optional<Tail> find_tail();

 private:
  /// A segment in which the functions turn more often than they have digits would cancel too much.
  double most_turns() const { return std::max(nats_ / 2, 100.0); }
  bool is_far(double from, double to) const;
  bool has_elliptic() const;
  bool is_negligible(const Constant& T) const;
  /// `radius` is that of the weights' series.
  std::optional<Tail> series_tail(const Constant& T, double radius) const;

  const MomentRequest& request_;
  const Shape& shape_;
  integral::ProductEstimate named_;
  double nats_;
  std::vector<double> log_moments_;
};

}  // namespace kzero::detail::weighted
