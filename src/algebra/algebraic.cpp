#include "algebra/algebraic.hpp"

#include "algebra/polynomials.hpp"
#include "numbers/ball_text.hpp"
#include "numbers/calcium.hpp"
#include "numbers/factor_lists.hpp"
#include "numbers/polynomial_roots.hpp"

namespace kzero::detail {
namespace {

/// The limits of Algebraic::of: a degree, and the bits of a minimal polynomial's coefficients.
constexpr long max_algebraic_degree = 32;
constexpr long max_algebraic_height = 8192;

using MaybeAlgebraic = std::optional<Algebraic>;

/// The root of an irreducible polynomial that the ball isolates.
Qqbar root_in(const Polynomial& p, const ComplexBall& ball) {
  Qqbar root;
  fmpz_poly_set(QQBAR_POLY(root.raw()), p.raw());
  acb_set(QQBAR_ENCLOSURE(root.raw()), ball.raw());
  return root;
}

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

/// Balls on which Newton's method contracts. Calcium's own search for roots cannot be stopped, and
/// takes ten to a thousand times as long on clusters, and on roots of very different sizes.
std::vector<ComplexBall> isolating_balls(const Polynomial& p, const Job& job) {
  RootEnclosures enclosures(p);
  const auto contracts = [&](const ComplexBall& z) {
    return _qqbar_validate_uniqueness(nullptr, p.raw(), z.raw(), 0) != 0;
  };
  for (Precision precision = bound_precision;; precision *= 2) {
    const std::vector<ComplexBall>& balls = enclosures.at(precision, [&] { job.poll(); });
    if (std::ranges::all_of(balls, contracts)) return balls;
  }
}

/// Calcium falls back on that search unless each of its Newton steps gains half as many bits again,
/// which in a cluster they do not at first. This takes those first steps.
void sharpen(Qqbar& x) {
  acb_ptr ball = QQBAR_ENCLOSURE(x.raw());
  for (Precision before = 0, bits = acb_rel_accuracy_bits(ball); bits > before;) {
    _qqbar_validate_uniqueness(ball, QQBAR_POLY(x.raw()), ball, 0);
    before = std::exchange(bits, acb_rel_accuracy_bits(ball));
    if (bits - before > before / 3 * 2) return;
  }
}

template <class Operation>
MaybeAlgebraic combined(const MaybeAlgebraic& x, const MaybeAlgebraic& y, Operation operation) {
  if (!x || !y || !x->is_moderate() || !y->is_moderate()) return {};
  if (x->degree() * y->degree() > max_algebraic_degree) return {};
  return operation(*x, *y);
}

MaybeAlgebraic algebraic_power(const Constant::Atom& atom, const Rational& exponent) {
  MaybeAlgebraic base;
  if (const auto* known = std::any_cast<Algebraic>(&atom.source())) base = *known;
  if (atom.function().empty()) base = Algebraic::of(atom.operands().front());
  if (!base || exponent == 1) return base;
  if (const auto& z = base->gaussian()) {
    if (const auto power = exact_power(*z, {exponent}, max_algebraic_height)) return *power;
  }
  if (!base->is_moderate() || exponent.denominator() * base->degree() > max_algebraic_degree ||
      abs(exponent.numerator()) > max_algebraic_degree) {
    return {};
  }
  return pow(*base, exponent);
}

}  // namespace

struct Algebraic::Root {
  void set(Qqbar number) {
    value = std::move(number);
    polynomial = make<Polynomial>(fmpz_poly_set, QQBAR_POLY(value.raw()));
    if (const auto both = gaussian_roots(polynomial); !both.empty())
      gaussian = both[qqbar_sgn_im(value.raw()) < 0 ? 1 : 0];
    if (gaussian) return;
    sharpen(value);
    is_real = qqbar_sgn_im(value.raw()) == 0;
    is_imaginary = qqbar_sgn_re(value.raw()) == 0;
    refined = value;
  }

  Qqbar value;
  Polynomial polynomial;
  std::optional<Gaussian> gaussian;  ///< if it is set, the members below are not
  bool is_real = false;
  bool is_imaginary = false;
  std::mutex mutex;
  Qqbar refined;  ///< the same number with its best ball, under the mutex
};

Algebraic::Algebraic(Qqbar value) : roots_(std::make_shared<std::vector<Root>>(1)) {
  roots_->front().set(std::move(value));
}

Algebraic::Algebraic(const Gaussian& z)
    : Algebraic(root_in(minimal_polynomial_of(z), z.enclose(2 * bound_precision + 4 * z.bits()))) {}

std::vector<Algebraic> Algebraic::roots(const Polynomial& p, const Job& job) {
  std::vector<Algebraic> result;
  for (const PolynomialFactor& factor : irreducible_factors(p)) {
    const std::vector<Gaussian> plain = gaussian_roots(factor.base);
    result.insert(result.end(), plain.begin(), plain.end());
    if (!plain.empty()) continue;
    const std::vector<ComplexBall> balls = isolating_balls(factor.base, job);
    const auto roots = std::make_shared<std::vector<Root>>(balls.size());
    for (long i = 0; i < std::ssize(balls); ++i) {
      (*roots)[i].set(root_in(factor.base, balls[i]));
      result.push_back({roots, i});
    }
  }
  return result;
}

MaybeAlgebraic Algebraic::of(const Constant& x) {
  MaybeAlgebraic sum = x.exact();
  for (const auto& [key, summand] : x.rest()) {
    MaybeAlgebraic term = Gaussian{1};
    for (const auto& [atom, exponent] : summand.monomial)
      term = combined(term, algebraic_power(*atom, exponent), std::multiplies());
    sum = combined(sum, combined(term, summand.coefficient, std::multiplies()), std::plus());
    if (!sum) break;
  }
  return sum;
}

Constant Algebraic::constant() const {
  if (const auto& z = gaussian()) return *z;
  // The polynomial and the ball that isolates the root identify it.
  const auto ball = make<ComplexBall>(acb_set, QQBAR_ENCLOSURE(value().raw()));
  std::string text = "root " + exact_text(ball.real()) + " " + exact_text(ball.imag()) + " of";
  for (long i = 0; i <= degree(); ++i) text += " " + minimal_polynomial()[i].text();
  return Constant::named(text, std::bind_front(&Algebraic::enclose, *this), *this);
}

const Qqbar& Algebraic::value() const { return (*roots_)[index_].value; }

const Polynomial& Algebraic::minimal_polynomial() const { return (*roots_)[index_].polynomial; }

const std::optional<Gaussian>& Algebraic::gaussian() const { return (*roots_)[index_].gaussian; }

std::vector<Algebraic> Algebraic::conjugates() const {
  if (std::ssize(*roots_) < degree()) return roots(minimal_polynomial());
  std::vector<Algebraic> result;
  for (long i = 0; i < degree(); ++i) result.push_back({roots_, i});
  return result;
}

std::optional<long> Algebraic::whole() const {
  const auto& z = gaussian();
  return z ? z->whole() : std::nullopt;
}

bool Algebraic::is_moderate() const {
  return height_bits(minimal_polynomial()) <= max_algebraic_height;
}

ComplexBall Algebraic::enclose(Precision precision) const {
  Root& root = (*roots_)[index_];
  if (root.gaussian) return root.gaussian->enclose(precision);
  const std::lock_guard lock(root.mutex);
  acb_ptr best = QQBAR_ENCLOSURE(root.refined.raw());
  acb_set(best, make<ComplexBall>(qqbar_enclosure_raw, root.refined, precision + 8).raw());
  if (root.is_real) arb_zero(acb_imagref(best));
  if (root.is_imaginary) arb_zero(acb_realref(best));
  return ComplexBall::of(acb_set_round, precision, best);
}

Algebraic Algebraic::conjugate() const { return Algebraic(make<Qqbar>(qqbar_conj, value())); }

Algebraic operator-(const Algebraic& x) { return Algebraic(make<Qqbar>(qqbar_neg, x.value())); }

Algebraic operator+(const Algebraic& x, const Algebraic& y) {
  if (x.gaussian() && y.gaussian()) return *x.gaussian() + *y.gaussian();
  return Algebraic(make<Qqbar>(qqbar_add, x.value(), y.value()));
}

Algebraic operator*(const Algebraic& x, const Algebraic& y) {
  if (x.gaussian() && y.gaussian()) return *x.gaussian() * *y.gaussian();
  return Algebraic(make<Qqbar>(qqbar_mul, x.value(), y.value()));
}

bool operator==(const Algebraic& x, const Algebraic& y) {
  return qqbar_equal(x.value().raw(), y.value().raw()) != 0;
}

Algebraic pow(const Algebraic& base, const Rational& exponent) {
  return Algebraic(make<Qqbar>(qqbar_pow_fmpq, base.value(), exponent));
}

int compare_real_parts(const Algebraic& x, const Algebraic& y) {
  return std::clamp(qqbar_cmp_re(x.value().raw(), y.value().raw()), -1, 1);
}

}  // namespace kzero::detail
