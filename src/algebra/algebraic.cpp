#include "algebra/algebraic.hpp"

#include <mutex>

#include "algebra/polynomials.hpp"
#include "kzero/errors.hpp"
#include "numbers/factor_lists.hpp"
#include "numbers/polynomial_roots.hpp"

namespace kzero::detail {
namespace {

constexpr Precision first_root_precision = 192;

/// The roots of an irreducible polynomial, if they have rational parts; the upper one first.
std::vector<Gaussian> gaussian_roots(const Polynomial& p) {
  if (p.degree() == 1) return {{Rational(-p[0], p[1])}};
  if (p.degree() != 2) return {};
  const Integer square = 4 * p[0] * p[2] - p[1] * p[1];
  if (fmpz_is_square(square.raw()) == 0) return {};
  const Rational real(-p[1], 2 * p[2]);
  const Rational imag(make<Integer>(fmpz_sqrt, square), 2 * p[2]);
  return {{real, imag}, {real, -imag}};
}

Polynomial minimal_polynomial_of(const Gaussian& z) {
  if (z.imag.is_zero()) return {-z.real.numerator(), z.real.denominator()};
  const Rational norm = z.real * z.real + z.imag * z.imag;
  const Rational trace = 2 * z.real;
  const Integer scale = lcm(norm.denominator(), trace.denominator());
  return {(norm * scale).numerator(), -(trace * scale).numerator(), scale};
}

/// x + y or x·y, as a root of the product over all pairs of conjugates.
template <class Operation>
Algebraic combine_algebraic(const Algebraic& x, const Algebraic& y, const Operation& operation) {
  if (x.gaussian() && y.gaussian()) return operation(*x.gaussian(), *y.gaussian());
  const Integer scale = pow(x.minimal_polynomial()[x.degree()], y.degree()) *
                        pow(y.minimal_polynomial()[y.degree()], x.degree());
  const Polynomial resultant = whole_polynomial([&](Precision precision) {
    ComplexPolynomial product{Ball(scale, precision)};
    for (const Algebraic& a : x.conjugates()) {
      for (const Algebraic& b : y.conjugates()) {
        product =
            product * ComplexPolynomial{-operation(a.enclose(precision), b.enclose(precision)),
                                        Ball(1, precision)};
      }
    }
    return product;
  });
  return Algebraic::root(resultant, [&](Precision precision) {
    return operation(x.enclose(precision), y.enclose(precision));
  });
}

}  // namespace

/// All the roots of one polynomial. They are refined together, so they share their enclosures.
class Algebraic::Roots {
 public:
  explicit Roots(Polynomial p) : polynomial(std::move(p)), exact(polynomial.degree()) {
    const std::vector<Gaussian> found = gaussian_roots(polynomial);
    std::copy(found.begin(), found.end(), exact.begin());
  }

  ComplexBall enclose(long index, Precision precision, const Job& job = {}) {
    if (const auto& z = exact[index]) return z->enclose(precision);
    const std::lock_guard lock(mutex_);
    // A little more than is asked for serves the next requests too.
    if (precision > precision_)
      precision_ = std::max(precision + precision / 8, first_root_precision);
    return balls_.at(precision_, [&] { job.poll(); })[index].at(precision);
  }

  const Polynomial polynomial;
  std::vector<std::optional<Gaussian>> exact;

 private:
  std::mutex mutex_;
  RootEnclosures balls_{polynomial};
  Precision precision_ = 0;
};

Algebraic::Algebraic(const Gaussian& z)
    : Algebraic(std::make_shared<Roots>(minimal_polynomial_of(z)), z.imag.sign() < 0 ? 1 : 0) {}

std::vector<Algebraic> Algebraic::roots(const Polynomial& p, const Job& job) {
  std::vector<Algebraic> result;
  for (const PolynomialFactor& factor : irreducible_factors(p)) {
    const auto roots = std::make_shared<Roots>(factor.base);
    roots->enclose(0, bound_precision, job);
    const auto all = Algebraic(roots, 0).conjugates();
    result.insert(result.end(), all.begin(), all.end());
  }
  return result;
}

Algebraic Algebraic::root(const Polynomial& p, const Encloser& enclose) {
  const std::vector<Algebraic> candidates = roots(p);
  std::vector<ComplexBall> balls(candidates.size());
  for (Precision precision = bound_precision;; precision *= 2) {
    for (size_t i = 0; i < balls.size(); ++i) balls[i] = candidates[i].enclose(precision);
    if (const auto match = only_overlap(balls, enclose(precision))) return candidates[*match];
  }
}

const Polynomial& Algebraic::minimal_polynomial() const { return roots_->polynomial; }

std::vector<Algebraic> Algebraic::conjugates() const {
  std::vector<Algebraic> result;
  for (long i = 0; i < degree(); ++i) result.push_back({roots_, i});
  return result;
}

const std::optional<Gaussian>& Algebraic::gaussian() const { return roots_->exact[index_]; }

std::optional<long> Algebraic::whole() const {
  const auto& z = gaussian();
  return z ? z->whole() : std::nullopt;
}

ComplexBall Algebraic::enclose(Precision precision) const {
  return roots_->enclose(index_, precision);
}

Algebraic Algebraic::conjugate() const {
  return root(minimal_polynomial(), [&](Precision precision) {
    ComplexBall z = enclose(precision);
    acb_conj(z.raw(), z.raw());
    return z;
  });
}

Algebraic Algebraic::inverse() const {
  if (const auto& z = gaussian()) return z->inverse();
  return root(make<Polynomial>(fmpz_poly_reverse, minimal_polynomial(), degree() + 1),
              [&](Precision precision) { return Ball(1, precision) / enclose(precision); });
}

Algebraic operator-(const Algebraic& x) {
  if (const auto& z = x.gaussian()) return -*z;
  return Algebraic::root(reflected(x.minimal_polynomial(), 0),
                         [&](Precision precision) { return -x.enclose(precision); });
}

Algebraic operator+(const Algebraic& x, const Algebraic& y) {
  return combine_algebraic(x, y, std::plus());
}

Algebraic operator*(const Algebraic& x, const Algebraic& y) {
  return combine_algebraic(x, y, std::multiplies());
}

bool operator==(const Algebraic& x, const Algebraic& y) {
  if (x.roots_ == y.roots_) return x.index_ == y.index_;
  if (x.minimal_polynomial() != y.minimal_polynomial()) return false;
  std::vector<ComplexBall> balls(x.degree());
  for (Precision precision = bound_precision;; precision *= 2) {
    for (long i = 0; i < x.degree(); ++i) balls[i] = x.roots_->enclose(i, precision);
    if (const auto match = only_overlap(balls, y.enclose(precision))) return *match == x.index_;
  }
}

int compare_real_parts(const Algebraic& x, const Algebraic& y) {
  for (Precision precision = first_root_precision;; precision *= 2) {
    const Ball gap = x.enclose(precision).real() - y.enclose(precision).real();
    if (!gap.contains_zero()) return gap.is_positive() ? 1 : -1;
    if (precision == first_root_precision &&
        (x == y || x == y.conjugate() || x + x.conjugate() == y + y.conjugate())) {
      return 0;
    }
  }
}

Polynomial whole_polynomial(const std::function<ComplexPolynomial(Precision)>& enclose) {
  for (Precision precision = first_root_precision;; precision *= 2) {
    if (auto p = enclose(precision).whole()) return std::move(*p);
  }
}

}  // namespace kzero::detail
