#include "numbers/decisions.hpp"

#include <set>

#include "kzero/errors.hpp"
#include "numbers/calcium.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr Precision guessing_bits = 1024;
/// How far an enclosure goes to tell a number from zero, once Calcium has failed.
constexpr Precision deepest_bits = 16384;

/// Calcium has no limit on its time, so it gets only constants that it knows, and that are small in
/// these ways.
class CalciumBudget {
 public:
  bool admits(const Constant& x) {
    if (++constants_ > 200 || x.size() > 200 || x.exact().bits() > 4096) return false;
    for (const auto& [key, summand] : x.rest()) {
      if (summand.coefficient.bits() > 4096) return false;
      for (const auto& [atom, exponent] : summand.monomial) {
        if (abs(exponent) > 64 || exponent.denominator() > 64 || !admits_atom(*atom, exponent))
          return false;
      }
    }
    return true;
  }

 private:
  bool admits_atom(const Constant::Atom& atom, const Rational& exponent) {
    if (!seen_.insert(atom.text() + "^" + exponent.denominator().text()).second) return true;
    const bool is_known = atom.operands().empty()
                              ? atom.text() == "pi" || atom.text() == "euler"
                              : atom.function().empty() || atom.calcium() != nullptr;
    if (!is_known) return false;
    degree_ *= exponent.denominator().to_long();
    if (atom.function() == "cos" || atom.function() == "sin") {
      const Constant turns = atom.operands().front() / Constant::pi();
      if (turns.is_rational() && turns.exact().real.denominator() > 120) return false;
    }
    const auto is_small = [&](const Constant& operand) {
      return admits(operand) &&
             (atom.function().empty() ||
              operand.enclose(bound_precision).magnitude() < Bound::power_of_two(10));
    };
    return seen_.size() <= 16 && degree_ <= 4096 && std::ranges::all_of(atom.operands(), is_small);
  }

  std::set<std::string> seen_;
  long constants_ = 0;
  long degree_ = 1;
};

class Calcium {
 public:
  Calcium() { ca_ctx_init(&context_); }
  Calcium(const Calcium&) = delete;
  Calcium& operator=(const Calcium&) = delete;
  ~Calcium() {
    for (const auto& number : numbers_) ca_clear(number.get(), &context_);
    ca_ctx_clear(&context_);
  }

  truth_t is_zero(const Constant& x) { return ca_check_is_zero(convert(x), &context_); }

 private:
  ca_struct* fresh() {
    ca_init(numbers_.emplace_back(std::make_unique<ca_struct>()).get(), &context_);
    return numbers_.back().get();
  }

  ca_struct* convert(const Gaussian& z) {
    ca_struct* result = fresh();
    if (!z.imag.is_zero()) {
      ca_i(result, &context_);
      ca_mul_fmpq(result, result, z.imag.raw(), &context_);
    }
    ca_add_fmpq(result, result, z.real.raw(), &context_);
    return result;
  }

  ca_struct* convert(const Constant& x) {
    ca_struct* sum = convert(x.exact());
    for (const auto& [key, summand] : x.rest()) {
      ca_struct* term = convert(summand.coefficient);
      for (const auto& [atom, exponent] : summand.monomial) {
        ca_struct* power = fresh();
        ca_pow_fmpq(power, convert(*atom), exponent.raw(), &context_);
        ca_mul(term, term, power, &context_);
      }
      ca_add(sum, sum, term, &context_);
    }
    return sum;
  }

  ca_struct* convert(const Constant::Atom& atom) {
    if (atom.function().empty()) return convert(atom.operands().front());
    ca_struct*& result = atoms_[atom.text()];
    if (result != nullptr) return result;
    result = fresh();
    if (atom.operands().empty()) {
      (atom.text() == "pi" ? ca_pi : ca_euler)(result, &context_);
    } else {
      atom.calcium()->apply(result, convert(atom.operands().front()), &context_);
    }
    return result;
  }

  ca_ctx_struct context_{};
  std::vector<std::unique_ptr<ca_struct>> numbers_;
  std::map<std::string, ca_struct*> atoms_;
};

/// The simplest fraction in the ball, if it is simpler than chance would have it.
std::optional<Rational> simple_fraction_in(const Ball& x) {
  if (x.contains_zero()) return 0;
  const Bound reach = Bound::power_of_two(guessing_bits / 2);
  if (!(x.magnitude() < reach) || !((1 / x).magnitude() < reach)) return {};
  const auto end = [&](auto endpoint) {
    return make<Rational>(arf_get_fmpq, make<Dyadic>(endpoint, x, guessing_bits));
  };
  const auto guess =
      make<Rational>(fmpq_simplest_between, end(arb_get_lbound_arf), end(arb_get_ubound_arf));
  if (guess.numerator().bits() + guess.denominator().bits() > guessing_bits / 2) return {};
  return guess;
}

[[noreturn]] void refuse_undecided(const Constant& x) {
  throw InputError("kzero cannot decide whether " + excerpt(x.text()) +
                   " is exactly zero, and the answer depends on that; write it in a simpler form");
}

}  // namespace

std::optional<bool> try_is_zero(const Constant& x) {
  if (x.is_exact()) return x.exact().is_zero();
  if (!x.enclose(bound_precision).contains_zero()) return false;
  const truth_t answer = CalciumBudget().admits(x) ? Calcium().is_zero(x) : T_UNKNOWN;
  if (answer != T_UNKNOWN) return answer == T_TRUE;
  return std::nullopt;
}

std::optional<Gaussian> try_exact(const Constant& x) {
  if (x.is_exact()) return x.exact();
  if (!CalciumBudget().admits(x)) return {};
  const ComplexBall ball = x.enclose(guessing_bits);
  if (!ball.is_finite()) return {};
  const auto real = simple_fraction_in(ball.real());
  const auto imag = simple_fraction_in(ball.imag());
  if (!real || !imag) return {};
  const Gaussian guess{*real, *imag};
  return try_is_zero(x - guess).value_or(false) ? std::optional(guess) : std::nullopt;
}

bool is_zero(const Constant& x) {
  if (const auto answer = try_is_zero(x)) return *answer;
  if (x.enclose(deepest_bits / 4).contains_zero()) refuse_undecided(x);
  return false;
}

int real_sign(const Constant& x) {
  if (x.is_exact()) return x.exact().real.sign();
  Ball real = x.enclose(bound_precision).real();
  if (real.contains_zero()) {
    const Constant part = real_part(x);
    if (is_zero(part)) return 0;
    real = part.enclose(deepest_bits / 4).real();
    if (real.contains_zero()) refuse_undecided(part);
  }
  return real.is_positive() ? 1 : -1;
}

std::optional<long> as_whole(const Constant& x) {
  if (x.is_exact()) return x.exact().whole();
  const Ball real = x.enclose(2 * bound_precision).real();
  if (Bound::power_of_two(64) < make<Bound>(arb_get_mag_lower, real)) return {};
  if (!(real.radius() < Bound::power_of_two(-2))) refuse_undecided(x);
  const auto nearest = nearest_integer(real);
  if (!nearest.fits_long() || !is_zero(x - nearest.to_long())) return {};
  return nearest.to_long();
}

Constant with_plain_zeros(const Constant& x) {
  if (x.is_exact()) return x;
  const ComplexBall ball = x.enclose(bound_precision);
  const auto is_in_doubt = [](const Ball& part) { return part.contains_zero() && !part.is_zero(); };
  if (!is_in_doubt(ball.real()) && !is_in_doubt(ball.imag())) return x;
  const auto settled = [](const Constant& part) { return is_zero(part) ? 0 : part; };
  return settled(real_part(x)) + Constant::i() * settled(imag_part(x));
}

}  // namespace kzero::detail
