#include "engines/path/point.hpp"

#include "numbers/rounding.hpp"

namespace kzero::detail {
namespace {

std::string few_digits(const ComplexBall& z) {
  constexpr long digits = 10;
  const auto part = [](const Ball& x) { return round_decimal(x.midpoint(), digits).value.text(); };
  if (z.is_real()) return part(z.real()) + "...";
  std::string imag = part(z.imag()) + "...*i";
  if (z.real().contains_zero()) return imag;
  return part(z.real()) + (imag.starts_with('-') ? "..." : "...+") + imag;
}

}  // namespace

PathPoint::PathPoint(const Constant& value, std::string text)
    : value_(value), exact_(Algebraic::of(value)), text_(std::move(text)) {
  if (exact_) value_ = exact_->constant();
}

std::string PathPoint::text() const {
  if (!exact_ || value_.is_exact()) return value_.text();
  return text_.empty() ? few_digits(enclose(bound_precision)) : text_;
}

bool PathPoint::is(const PathPoint& other) const {
  return exact_ && other.exact_ ? *exact_ == *other.exact_ : text() == other.text();
}

Gaussian round_to_grid(const ComplexBall& z, long exponent) {
  const auto part = [&](const Ball& x) {
    return Rational(nearest_integer(ldexp(x, -exponent))) * pow(Rational(2), exponent);
  };
  return {part(z.real()), part(z.imag())};
}

long binary_order(const Bound& length) { return fmpz_get_si(MAG_EXPREF(length.raw())) - 1; }

}  // namespace kzero::detail
