#include "engines/argument.hpp"

namespace kzero::detail {

Argument::Argument(std::string text, Encloser encloser, std::shared_ptr<const Expr> source)
    : inexact_(std::make_shared<Inexact>(
          Inexact{std::move(text), std::move(encloser), std::move(source)})) {}

std::optional<long> Argument::whole() const {
  if (!is_rational() || !real_.is_integer() || !real_.numerator().fits_long()) return {};
  return real_.numerator().to_long();
}

bool Argument::is_real() const {
  return is_exact() ? imag_.is_zero() : enclose(bound_precision).is_real();
}

ComplexBall Argument::enclose(Precision precision) const {
  if (inexact_) return inexact_->encloser(precision);
  return {Ball(real_, precision), Ball(imag_, precision)};
}

std::string Argument::text() const {
  if (inexact_) return inexact_->text;
  if (imag_.is_zero()) return real_.text();
  std::string result = real_.is_zero() ? "" : real_.text();
  if (imag_.sign() < 0 || !result.empty()) result += imag_.sign() < 0 ? '-' : '+';
  return result + (abs(imag_) == 1 ? "i" : abs(imag_).text() + "*i");
}

}  // namespace kzero::detail
