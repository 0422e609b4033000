#include "numbers/complex_ball.hpp"

#include <stdexcept>
#include <string>

namespace kzero::detail {
namespace {

void check_dropped(const Ball& part, const std::string& claim) {
  if (!part.contains_zero()) {
    throw std::logic_error("a value that was taken to be " + claim +
                           " is not; this is a fault in kzero, so please report the command");
  }
}

}  // namespace

Ball as_real(const ComplexBall& z) {
  check_dropped(z.imag(), "real");
  return z.real();
}

Ball as_imaginary(const ComplexBall& z) {
  check_dropped(z.real(), "imaginary");
  return z.imag();
}

}  // namespace kzero::detail
