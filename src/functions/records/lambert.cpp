// The principal branch of Lambert's W.
#include "functions/catalogue.hpp"

namespace kzero::detail {
namespace {

/// 1 + ez, which is negative on the cut.
ComplexBall from_branch_point(const ComplexBall& z) {
  return z * Ball::of(arb_const_e, z.precision()) + 1;
}

ComplexBall enclose_lambert(BallArguments z, Precision precision, const Job& /*job*/) {
  const auto value = ComplexBall::of(acb_lambertw, precision, z[0], Integer(0), /*flags=*/0);
  return z[0].is_real() && from_branch_point(z[0]).real().is_positive() ? as_real(value) : value;
}

}  // namespace

void lambert_records(Catalogue& all) {
  // Its cut ends at −1/e, which `cuts` cannot say.
  all.add({.spellings = {"lambertw", "lambert_w", "productlog"},
           .latex = "W_{0}(#1)",
           .enclose = enclose_lambert,
           .exact = special_value({0}, Gaussian{0}),
           .continuation = [](BallArguments z, Precision p, const Job& job) {
             return meets_negative_axis(from_branch_point(z[0])) ? unbounded()
                                                                 : enclose_lambert(z, p, job);
           }});
}

}  // namespace kzero::detail
