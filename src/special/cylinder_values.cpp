// A cylinder function at a point: its enclosure, and an estimate of its size.
#include <cmath>
#include <numbers>

#include "special/bessel/estimates.hpp"
#include "special/bessel/general.hpp"
#include "special/bessel/point.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail {
namespace {

/// I₀ and K₀ at a short argument have quicker series of their own.
std::optional<std::vector<ComplexBall>> values_of_order_zero(const Cylinder& f, const Constant& z,
                                                             Precision precision, const Job& job) {
  if (!f.is_modified() || f.order != 0 || (f.regular != 0 && f.singular != 0)) return {};
  const ComplexBall point = z.enclose(bound_precision);
  if (!point.is_real() || acb_is_exact(point.raw()) == 0) return {};
  const bool is_k = f.regular == 0;
  const BesselPair pair = (is_k ? bessel_k_pair : bessel_i_pair)(point.real(), precision + 16, job);
  const Cylinder next = f.partner();
  return std::vector{
      (is_k ? f.singular : f.regular).enclose(precision) * pair.order0.at(precision),
      (is_k ? next.singular : next.regular).enclose(precision) * pair.order1.at(precision)};
}

ComplexBall value_of(const Cylinder& f, const ComplexBall& z, Precision accuracy) {
  const Precision precision = z.precision();
  const ComplexBall order = f.order.enclose(precision);
  ComplexBall sum(Ball(0, precision));
  if (f.regular != 0)
    sum +=
        f.regular.enclose(precision) * (f.is_modified() ? bessel_i : bessel_j)(order, z, accuracy);
  if (f.singular != 0)
    sum +=
        f.singular.enclose(precision) * (f.is_modified() ? bessel_k : bessel_y)(order, z, accuracy);
  const bool is_real =
      z.is_real() && order.is_real() && f.regular.is_real() && f.singular.is_real();
  return is_real ? as_real(sum) : sum;
}

}  // namespace

std::vector<ComplexBall> Cylinder::values(const Constant& x, Precision precision,
                                          const Job& job) const {
  const Constant z = scale * x;
  if (auto quick = values_of_order_zero(*this, z, precision, job)) return *std::move(quick);
  const std::complex<double> point = approximate(z);
  const double growth = !is_modified()  ? std::abs(point.imag())
                        : singular == 0 ? point.real()
                                        : -point.real();
  const Precision padding =
      series_padding(std::abs(approximate(order)) + 1, std::abs(point), growth, precision);
  const Cylinder next = partner();
  return accurately(precision, padding, [&](Precision working) {
    job.poll();
    const ComplexBall ball = z.enclose(working);
    return std::vector{value_of(*this, ball, working - padding),
                       value_of(next, ball, working - padding)};
  });
}

std::function<double(double)> Cylinder::log_size() const {
  const double nu = std::abs(approximate(order).real());
  const std::complex<double> c = approximate(scale);
  const bool is_singular = singular != 0 && approximate(least_exponent()).real() <= 0;
  return [nu, c, is_singular, modified = is_modified(), grows = regular != 0](double log_x) {
    // Debye's leading terms, kept finite at the turning point and at 0.
    const double log_z = std::log(std::abs(c)) + log_x;
    const double z = std::exp(log_z);
    const double root = modified ? std::hypot(nu, z) : std::sqrt(std::abs(nu * nu - z * z));
    const double level =
        -std::log(2 * std::numbers::pi * std::sqrt(root * root + 0.025 + (modified ? 0 : nu))) / 2;
    const double eta = !modified && z >= nu ? 0
                       : nu == 0            ? z
                                            : root + nu * (log_z - std::log(nu + root));
    if (!modified) return level + (is_singular ? -eta : eta) + std::abs(c.imag()) * std::exp(log_x);
    const double turning = (c.real() - std::abs(c)) * std::exp(log_x);
    const double k = (nu == 0 ? BesselProduct{1}.log_value(log_z) : level - eta + 1) - turning;
    return !grows ? k : std::max(level + eta + turning, is_singular ? k : -HUGE_VAL);
  };
}

}  // namespace kzero::detail
