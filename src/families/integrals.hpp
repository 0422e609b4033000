// Integrals that users write, as a family that is built at run time. Its one argument is a row's
// number.
#pragma once

#include <deque>

#include "engines/path/solution_range.hpp"
#include "engines/products/integral.hpp"
#include "engines/weighted/piece.hpp"
#include "families/family.hpp"
#include "families/finite_part.hpp"

namespace kzero::detail {

/// An integral as the sum of what each engine takes.
struct IntegralSum {
  integral::Integral products;
  std::vector<weighted::Piece> with_weights;
  SolutionIntegral of_solution;

  /// Equal keys mean equal values.
  std::string key() const;
  /// Whether the value is known to be real.
  bool is_real() const;
};

/// An integral that is checked, with what is printed beside its value.
struct IntegralRow {
  /// Throws an InputError past a limit, or if convergence cannot be decided. A divergent integral
  /// is undefined, unless it is to be `continued` and has no pole. `variable` is for messages.
  IntegralRow(std::string own_name, IntegralSum own_integral, const std::string& variable,
              bool continued);
  /// An undefined row.
  IntegralRow(std::string own_name, std::string reason)
      : name(std::move(own_name)), undefined(std::move(reason)) {}

  std::string name;  ///< in the expression language
  IntegralSum integral;
  std::string note;
  std::string undefined;               ///< the reason, if it is
  std::vector<std::string> arguments;  ///< the values of a table's parameters
};

class IntegralFamily : public Family {
 public:
  static constexpr long max_rows = 200'000;

  /// `columns` names a table's parameters.
  explicit IntegralFamily(std::string definition, std::vector<std::string> columns = {});

  /// Not safe beside any other call.
  Row add(IntegralRow row);
  Grid grid() const { return Grid({Axis({{0, 1, std::ssize(rows_)}})}); }
  bool has_finite_part() const {
    return std::any_of(rows_.begin(), rows_.end(), [](const IntegralRow& row) {
      return row.undefined.empty() && names_finite_part(row.note);
    });
  }

  using Family::name_of;
  std::string name_of(const Row& row) const override { return at(row).name; }
  std::vector<std::string> argument_texts(const Row& row) const override {
    return at(row).arguments;
  }
  TableLayout layout(const Grid& grid) const override;
  Plan plan(const Run& run, Precision precision, Method method, const Job& job) const override;
  std::string note(const Row& row) const override { return at(row).note; }

 private:
  const IntegralRow& at(const Row& row) const { return rows_.at(row.last.whole().value()); }
  void check_defined(const Row& row) const override;

  std::vector<std::string> columns_;
  std::deque<IntegralRow> rows_;
};

}  // namespace kzero::detail
