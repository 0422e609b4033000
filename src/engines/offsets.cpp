#include "engines/offsets.hpp"

#include "kzero/errors.hpp"
#include "numbers/estimate.hpp"
#include "numbers/precision.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

ComplexBall separated_offset(const Constant& x, long point, bool real_part_only) {
  ComplexBall offset;
  refine({bound_precision, 16384}, [&](Precision precision) {
    offset = x.is_exact() ? (x - point).enclose(precision) : x.enclose(precision) - point;
    if (real_part_only) offset = offset.real();
    return x.is_exact() || offset.accurate_bits() > 8;
  });
  return offset;
}

}  // namespace

ComplexBall offset_from(const Constant& x, long point) { return separated_offset(x, point, false); }

Ball real_offset_from(const Constant& x, long line) {
  return separated_offset(x, line, true).real();
}

long cancelled_bits(const Constant& x, long point) {
  const double log_distance = approximate_log(offset_from(x, point).magnitude());
  return std::lround(std::max(-log_distance, 0.0) / std::log(2.0));
}

void require_imaginary_part_within(const Constant& x, const std::string& name, long limit) {
  const Ball imag = x.enclose(2 * bound_precision).imag();
  if (imag.is_finite() && !(abs(imag) - limit).is_positive()) return;
  throw InputError(name + " must have an imaginary part from " + std::to_string(-limit) + " to " +
                   std::to_string(limit) + ", not " + excerpt(x.text()));
}

}  // namespace kzero::detail
