#include "numbers/polynomial_roots.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "kzero/errors.hpp"
#include "numbers/complex_polynomial.hpp"

namespace kzero::detail {
namespace {

/// The roots are tested after so many steps of the iteration.
constexpr long root_steps = 4;

/// Points on the circles where the Newton polygon puts the roots, however their sizes differ.
std::vector<ComplexBall> first_guesses(const Polynomial& p) {
  std::vector<ComplexBall> guesses;
  const auto height = [&](long i) {
    slong exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, p[i].raw());
    return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
  };
  for (long low = 0; low < p.degree(); low = std::ssize(guesses)) {
    const auto size = [&](long i) {
      return (height(low) - height(i)) / static_cast<double>(i - low);
    };
    long high = p.degree();
    for (long i = high - 1; i > low; --i) {
      if (!p[i].is_zero() && size(i) < size(high)) high = i;
    }
    const Ball radius = exp(Ball::exactly(size(high) * std::numbers::ln2, bound_precision));
    for (long i = low; i < high; ++i) {
      // No two guesses may be mirror images, since the iteration would keep them so.
      const double angle = (2 * std::numbers::pi * static_cast<double>(i - low) + 0.7) /
                               static_cast<double>(high - low) +
                           2.4 * static_cast<double>(low);
      guesses.push_back(exp(ComplexBall(Ball(), Ball::exactly(angle, bound_precision))) * radius);
    }
  }
  return guesses;
}

/// Some steps of the Durand–Kerner iteration. Returns whether each ball then holds just one root.
bool improve_roots(const Polynomial& p, std::vector<ComplexBall>& roots, Precision precision) {
  const long count = p.degree();
  const auto clear = [count](acb_ptr vector) { _acb_vec_clear(vector, count); };
  const std::unique_ptr<acb_struct, decltype(clear)> own(_acb_vec_init(count), clear);
  acb_ptr z = own.get();
  for (long i = 0; i < count; ++i) acb_get_mid(z + i, roots[i].raw());
  const long isolated =
      acb_poly_find_roots(z, ComplexPolynomial(p, precision).raw(), z, root_steps, precision);
  for (long i = 0; i < count; ++i) roots[i] = ComplexBall::of(acb_set_round, precision, z + i);
  return isolated == count;
}

ComplexBall mirror_image(ComplexBall z) {
  acb_conj(z.raw(), z.raw());
  return z;
}

/// The index of the only ball that meets z, if just one does.
std::optional<long> only_overlap(const std::vector<ComplexBall>& balls, const ComplexBall& z) {
  const auto meets = [&](const ComplexBall& ball) { return ball.overlaps(z); };
  if (std::ranges::count_if(balls, meets) != 1) return {};
  return std::ranges::find_if(balls, meets) - balls.begin();
}

}  // namespace

const std::vector<ComplexBall>& RootEnclosures::at(Precision precision,
                                                   const std::function<void()>& poll) {
  if (p_.degree() < 1 || accuracy_ >= precision) return balls_;
  std::vector<ComplexBall> roots = balls_.empty() ? first_guesses(p_) : balls_;
  for (long steps = 0; accuracy_ < precision; steps += root_steps) {
    if (poll) poll();
    if (!balls_.empty()) {
      working_ += std::min(working_, precision - accuracy_ + bound_precision);
    } else if (steps >= working_) {
      // A cluster is resolved at the rate of about one bit of the precision for each step.
      if (working_ >= max_isolation_precision) {
        throw InputError(
            "some roots of a polynomial lie too close together to be told apart with " +
            std::to_string(max_isolation_precision) + " bits; move them apart, or make them equal");
      }
      working_ *= 2;
    }
    const std::vector<ComplexBall> before = roots;
    if (improve_roots(p_, roots, working_)) accept(roots);
    // Two guesses that coincide spoil all the others.
    const auto is_lost = [](const ComplexBall& z) { return !z.real().midpoint().is_finite(); };
    if (std::ranges::any_of(roots, is_lost)) {
      for (size_t i = 0; i < roots.size(); ++i) {
        const Ball nudge = ldexp(Ball(static_cast<long>(i) + 1, working_), -working_ / 2);
        roots[i] = before[i] * ComplexBall(nudge + 1, nudge);
      }
    }
  }
  return balls_;
}

void RootEnclosures::accept(const std::vector<ComplexBall>& found) {
  std::vector<ComplexBall> upper;
  for (const ComplexBall& z : found) {
    if (z.imag().is_negative()) continue;
    // A root's conjugate is a root too. If it can only be in the same ball, it is the same.
    if (!z.imag().is_positive() && !only_overlap(found, mirror_image(z))) return;
    upper.push_back(z.imag().is_positive() ? z : ComplexBall(as_real(z)));
  }
  std::stable_sort(upper.begin(), upper.end(), [](const ComplexBall& a, const ComplexBall& b) {
    const int order = arf_cmp(arb_midref(acb_imagref(a.raw())), arb_midref(acb_imagref(b.raw())));
    return order != 0
               ? order < 0
               : arf_cmp(arb_midref(acb_realref(a.raw())), arb_midref(acb_realref(b.raw()))) < 0;
  });
  std::vector<ComplexBall> all;
  for (const ComplexBall& z : upper) {
    all.push_back(z);
    if (!z.is_real()) all.push_back(mirror_image(z));
  }
  std::vector<ComplexBall> ordered = all;
  Precision accuracy = working_;
  for (const ComplexBall& z : all) {
    const auto match = only_overlap(balls_.empty() ? all : balls_, z);
    if (!match) return;
    ordered[*match] = z;
    accuracy = std::min(accuracy, z.accurate_bits());
  }
  balls_ = std::move(ordered);
  accuracy_ = accuracy;
}

}  // namespace kzero::detail
