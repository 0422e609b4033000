// What each record says of its function, against its own values at points.
#include "evaluate/simplifier.hpp"
#include "functions/ball_walk.hpp"
#include "functions/mean_value.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/fuzz.hpp"

namespace kzero::detail {
namespace {

constexpr Precision record_bits = 128;

/// Not finite at a pole, or where the function has no value.
ComplexBall value_on(const Function& f, const Function::Balls& z, const Function::Encloser& rule) {
  const auto again = [&](Precision precision) {
    Function::Balls padded = z;
    for (ComplexBall& x : padded) x = x.at(precision);
    return padded;
  };
  try {
    return rule ? rule(z, record_bits, {}) : f.value(z, again, record_bits, {});
  } catch (const InputError&) {
    return make<ComplexBall>(acb_indeterminate);
  }
}

Function::Balls balls_of(const Function::Exacts& x) {
  Function::Balls z;
  for (const Gaussian& c : x) {
    z.push_back(c.enclose(record_bits));
    z.exact.push_back(&c);
  }
  return z;
}

ComplexBall value_at(const Function& f, const Function::Exacts& x) {
  return value_on(f, balls_of(x), nullptr);
}

ComplexBall formula_at(const Function& f, std::string_view formula, const Function::Exacts& x) {
  Bindings values;
  for (const std::string& name : split(f.arguments, ','))
    values.emplace(name, Expr(x[values.size()]));
  const Expr body = Simplifier()(formula_in(f.arguments, formula), values);
  return BallWalk({}, record_bits).enclose(body, {});
}

/// Never whole or half whole, and often on an axis.
Gaussian seeded_point(Random& random, long size) {
  const auto part = [&] { return Rational(2 * random.between(-8 * size, 8 * size - 1) + 1, 16); };
  const long kind = random.between(0, 3);
  return {kind == 0 ? 0 : part(), kind <= 1 ? part() : 0};
}

/// Orders, followed by z.
Function::Exacts seeded_arguments(const Function& f, Random& random, const Gaussian& z) {
  const bool is_series = f.primitive == Primitive::hypergeometric;
  const long upper = random.between(1, 3);
  Function::Exacts x;
  if (is_series) x.push_back({upper});
  for (long i = is_series ? 2 * upper - random.between(0, 1) : f.arity() - 1; i > 0; --i)
    x.push_back(random.between(0, 2) > 0 ? Gaussian{random.between(is_series ? 1 : -2, 5)}
                                         : seeded_point(random, 2));
  x.push_back(z);
  return x;
}

std::string call_text(const Function& f, const Function::Exacts& x) {
  std::vector<std::string> texts;
  for (const Gaussian& c : x) texts.push_back(Constant(c).text());
  return f.text(texts);
}

/// False if the function has no value there.
bool check_formula(const Function& f, std::string_view formula, const Function::Exacts& x) {
  const ComplexBall value = value_at(f, x);
  if (formula.empty() || !value.is_finite()) return false;
  CAPTURE(call_text(f, x), formula);
  const ComplexBall difference = formula_at(f, formula, x) - value;
  CHECK(difference.contains_zero());
  CHECK(difference.magnitude() < Bound::power_of_two(-60));
  return true;
}

bool is_piecewise(const Function& f) {
  using enum Primitive;
  return std::ranges::count(std::array{sign, floor, max, min}, f.primitive) > 0;
}

TEST_CASE("each definition has the values of its function") {
  Random random(51);
  for (const Function& f : all_functions()) {
    if (!f.enclose || f.definition.empty()) continue;
    long compared = 0;
    for (int i = 0; i < 40; ++i) {
      Function::Exacts x = seeded_arguments(f, random, seeded_point(random, 3));
      // A quotient of gamma functions is not written at their poles.
      if (f.definition.starts_with("gamma(") && f.arity() == 2) x[0] = x[0] + Gaussian{{1, 3}};
      compared += check_formula(f, f.definition, x) ? 1 : 0;
    }
    CAPTURE(f.name());
    CHECK(compared >= 10);
  }
}

TEST_CASE("each formula near a point has the values of its function") {
  Random random(52);
  for (const Function& f : all_functions()) {
    if (f.near == nullptr) continue;
    long compared = 0;
    for (int i = 0; i < 180; ++i) {
      const Gaussian point{i % 3 - 1};
      const Gaussian step = seeded_point(random, 1) * Gaussian{Rational(1, 4)};
      const Function::Exacts x = seeded_arguments(f, random, point + step);
      compared += check_formula(f, f.near({x.begin(), x.end() - 1}, point), x) ? 1 : 0;
    }
    CAPTURE(f.name());
    CHECK(compared >= 10);
  }
}

TEST_CASE("no function jumps across an axis, but at its cuts") {
  Random random(53);
  const Rational hair(1, Integer(1) << 70);
  for (const Function& f : all_functions()) {
    for (long i = 0; f.cuts && i < 48; ++i) {
      const Rational along(2 * (i / 2) - 23, 8);
      const Gaussian z = i % 2 == 0 ? Gaussian{along} : Gaussian{0, along};
      const auto is_met = [&](const BranchCut& cut) {
        return may_meet(cut, z.enclose(record_bits));
      };
      if (std::ranges::any_of(*f.cuts, is_met)) continue;
      Function::Exacts x = seeded_arguments(f, random, z + Gaussian{hair, hair});
      const ComplexBall one_side = value_at(f, x);
      x.back() = z + Gaussian{-hair, -hair};
      const ComplexBall jump = value_at(f, x) - one_side;
      CAPTURE(call_text(f, x));
      if (jump.is_finite()) CHECK(jump.magnitude() < Bound::power_of_two(-20));
    }
  }
}

TEST_CASE("the value on a wide ball holds the values at its points") {
  Random random(54);
  for (const Function& f : all_functions()) {
    if (!f.enclose || f.arity() == 0 || !(f.cuts || f.continuation) || is_piecewise(f)) continue;
    long compared = 0;
    for (long i = 0; i < fuzz_runs(60); ++i) {
      const Function::Exacts x = seeded_arguments(f, random, seeded_point(random, 1 + i % 3 * 4));
      const long last = std::ssize(x) - 1;
      const long place =
          i % 4 == 0 ? random.between(std::min(last, f.write ? 1L : 0L), last) : last;
      const long scale = random.between(0, 9);
      const bool is_flat = i % 5 == 0;
      Function::Balls z = balls_of(x);
      const Bound radius = Bound::power_of_two(-scale);
      z[place] = {z[place].real().widen(radius), z[place].imag().widen(is_flat ? Bound() : radius)};
      z.exact[place] = nullptr;
      const ComplexBall wide = value_on(f, z, nullptr);
      for (int j = 0; j < 4 && wide.is_finite(); ++j) {
        // Just inside, since Arb's root misses a cut that a ball only touches, from below.
        const auto step = [&] { return Rational(127 * random.between(-2, 2), 256L << scale); };
        Function::Exacts inner = x;
        inner[place] = x[place] + Gaussian{step(), is_flat ? 0 : step()};
        const ComplexBall value = value_at(f, inner);
        CAPTURE(call_text(f, x), call_text(f, inner), scale, is_flat);
        CHECK(wide.overlaps(value));
        compared += value.is_finite() ? 1 : 0;
      }
    }
    CAPTURE(f.name());
    CHECK(compared >= 10);
  }
}

TEST_CASE("a wide ball has a value of about the right size, where a series would cancel") {
  const Rational far(81, 2);
  const std::vector<std::pair<const char*, Function::Exacts>> cases{
      {"si", {{far}}},          {"ci", {{far}}},     {"e1", {{far}}},
      {"expint", {{3}, {far}}}, {"asinh", {{-far}}}, {"asin", {{far, 1}}},
      {"acos", {{far, 1}}},     {"ellipe", {{-2}}},  {"struveh", {{Rational(1, 2)}, {far}}}};
  for (const auto& [name, x] : cases) {
    const Function& f = *find_function(name);
    Function::Balls z = balls_of(x);
    z.back().widen(Bound::power_of_two(-2));
    CAPTURE(name);
    CHECK(value_on(f, z, nullptr).magnitude() <
          value_at(f, x).magnitude() * Bound::power_of_two(6));
  }
}

TEST_CASE("K has a value on a ball of orders that holds a whole number") {
  const Function& f = *find_function("besselk");
  const Rational edge(1, 16);
  for (const long order : {0, 1, -5}) {
    for (const Gaussian& z : {Gaussian{Rational(1, 100)}, Gaussian{1}, Gaussian{9, 4}}) {
      Function::Balls x = balls_of({{order}, z});
      x[0].widen(Bound::power_of_two(-4));
      x.exact.assign(2, nullptr);
      const ComplexBall wide = value_on(f, x, nullptr);
      CHECK(wide.is_finite());
      for (const Rational& step : {edge, -edge})
        CHECK(wide.overlaps(value_at(f, {{step + order, edge}, z})));
    }
  }
}

TEST_CASE("a continuation holds the analytic piece, and is not finite across a break") {
  struct Case {
    const char* name;
    Function::Exacts at;  ///< the last argument is this plus x
    const char* piece;    ///< in x, near 0; null at a break
  };
  const Rational third(1, 3);
  const std::vector<Case> cases{{"re", {{2, 1}}, "2+x"},
                                {"im", {{2, 1}}, "1"},
                                {"abs", {{-2}}, "2-x"},
                                {"abs", {{2, 1}}, "sqrt((2+x)^2+1)"},
                                {"abs", {{0}}, nullptr},
                                {"floor", {{-third}}, "-1"},
                                {"floor", {{2}}, nullptr},
                                {"sign", {{-third}}, "-1"},
                                {"sign", {{0}}, nullptr},
                                {"max", {{1}, {2}}, "2+x"},
                                {"max", {{1}, {1}}, nullptr},
                                {"min", {{1}, {2}}, "1"},
                                {"min", {{1}, {1}}, nullptr},
                                {"lambertw", {{1}}, "lambertw(1+x)"},
                                {"lambertw", {{-1}}, nullptr},
                                {"agm", {{1}, {2}}, "agm(1,2+x)"},
                                {"agm", {{1}, {-2}}, nullptr},
                                {"clausenpi", {{2}, {1}}, "clausenpi(2,1+x)"},
                                {"clausenpi", {{2}, {2, 1}}, nullptr}};
  const Rational edge(1, 64);
  for (const auto& [name, at, piece] : cases) {
    const Function& f = *find_function(name);
    Function::Balls z = balls_of(at);
    z.back().widen(Bound::power_of_two(-6));
    z.exact.back() = nullptr;
    const ComplexBall wide = value_on(f, z, f.continuation);
    CAPTURE(call_text(f, at));
    REQUIRE(wide.is_finite() == (piece != nullptr));
    if (piece == nullptr) continue;
    for (const Gaussian& x : {Gaussian{edge, edge}, Gaussian{-edge, edge}, Gaussian{0, -edge}})
      CHECK(wide.overlaps(formula_at({.spellings = {}, .arguments = "x"}, piece, {x})));
  }
}

}  // namespace
}  // namespace kzero::detail
