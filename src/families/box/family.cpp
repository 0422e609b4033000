// B(n,s) and Delta(n,s): the mean sth power of a distance in the unit cube.
#include "families/family.hpp"
#include "engines/box/integral.hpp"
#include "engines/offsets.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

class BoxFamily : public Family {
 public:
  BoxFamily(box::Distance distance, std::string name, std::string definition)
      : Family({std::move(name),
                {{"n", 1, max_dimension}, {"s", -max_power, max_power, false}},
                std::move(definition)}),
        distance_(distance) {}

  Plan plan(const Run& run, Precision precision, Method method, const Job& /*job*/) const override {
    return box::plan_integrals({distance_, run.leading[0]}, run.last, precision, method);
  }

  bool has_two_methods(const Row& /*row*/) const override { return true; }

  std::optional<Rational> exact(const Row& row) const override {
    // Far sooner than this, the denominators have too many primes for a tie.
    constexpr long longest_moment = 400;
    const box::Box box = box_of(row);
    if (box.n == 1 && row.last.is_rational()) return box::side_moment(box, row.last.exact().real);
    const auto s = row.last.whole();
    if (s && 0 <= *s && *s <= longest_moment && *s % 2 == 0) return box::even_moment(box, *s / 2);
    return {};
  }

  std::string note(const Row& row) const override {
    const bool converges = real_offset_from(row.last, -row.leading[0]).is_positive();
    return converges ? "" : "analytic continuation";
  }

 private:
  static constexpr long max_dimension = 1'000'000'000;
  static constexpr long max_power = 10'000;

  box::Box box_of(const Row& row) const { return {distance_, row.leading[0]}; }

  void check_defined(const Row& row) const override {
    const Constant& s = row.last;
    require_imaginary_part_within(s, "s", max_power);
    const box::Box box = box_of(row);
    const long pole = box::nearest_pole(box, s);
    if (!offset_from(s, pole).contains_zero()) return;
    const std::string poles =
        box.is_delta() ? "its poles are the whole numbers from -2n to -n" : "that is its only one";
    refuse_undefined(s.is_exact(), excerpt(name_of(row)) +
                                       (s.is_exact() ? " is undefined: " : " may be undefined: ") +
                                       signature().name + "(" + std::to_string(box.n) +
                                       ",s) has a pole of order 1 at s = " + std::to_string(pole) +
                                       "; " + poles);
  }

  box::Distance distance_;
};

}  // namespace

const Family& box_b_family() {
  static const BoxFamily family(box::Distance::to_corner, "B",
                                "B(n,s) = integral of |r|^s over r in [0,1]^n");
  return family;
}

const Family& box_delta_family() {
  static const BoxFamily family(box::Distance::between_points, "Delta",
                                "Delta(n,s) = integral of |r - q|^s over r and q in [0,1]^n");
  return family;
}

}  // namespace kzero::detail
