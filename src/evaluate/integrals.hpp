// Integrals that users write, as a family that is built at run time. Its one argument is a row's
// number. Each row goes to a list of engines.
#pragma once

#include <deque>

#include "evaluate/integration.hpp"
#include "families/family.hpp"
#include "families/finite_part.hpp"

namespace kzero::detail {

/// An integral that is checked, with what is printed beside its value.
struct IntegralRow {
  std::string name;  ///< in the expression language
  Integration request = {};
  /// By the first engine that did, which is the one to decide whether it converges.
  std::shared_ptr<const TakenIntegral> taken = {};
  size_t engine = 0;
  std::vector<std::string> refusals = {};  ///< the reasons of the engines before it
  std::string note = {};
  std::string undefined = {};               ///< the reason, if it is
  Names remarks = {};                       ///< as Simplifier has them
  std::vector<std::string> arguments = {};  ///< the values of a table's parameters
};

class IntegralFamily : public Family {
 public:
  static constexpr long max_rows = 200'000;

  /// `columns` names a table's parameters. `solution_on` is only called from read().
  explicit IntegralFamily(std::string definition, std::vector<std::string> columns = {},
                          SolutionOn solution_on = nullptr);

  /// Throws an InputError if every engine declines. A divergent integral is undefined, unless it is
  /// continued and has no pole. Safe beside other calls of it, unless there is a solution.
  IntegralRow read(const BoundIntegral& integral, const Job& job = {}) const;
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
  bool has_two_methods(const Row& row) const override;
  std::string note(const Row& row) const override { return at(row).note; }

 private:
  /// An engine, and what it made of a row.
  using Choice = std::pair<size_t, std::shared_ptr<const TakenIntegral>>;

  const IntegralRow& at(const Row& row) const { return rows_.at(row.last.whole().value()); }
  void check_defined(const Row& row) const override;

  // In engine_choice.cpp.
  void offer(IntegralRow& row, const Job& job) const;
  /// Remembers what it has asked.
  Answer answer(size_t engine, const IntegralRow& row, const Job& job) const;
  /// Each row with the first engine that is `wanted` and takes it, or else with its own.
  std::vector<Choice> choose(const Run& run, const std::function<bool(size_t)>& wanted,
                             const Job& job) const;
  Plan plan_of(const Run& run, const std::vector<Choice>& choices, Precision precision,
               const Job& job) const;
  /// Of the first engine that took each row, or else of a later one that is quicker or can go
  /// further.
  Plan best_plan(const Run& run, Precision precision, const Job& job) const;
  std::vector<std::string> reasons(const Run& run) const;

  std::vector<std::string> columns_;
  std::vector<std::unique_ptr<IntegralEngine>> engines_;
  std::deque<IntegralRow> rows_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<size_t, const IntegralRow*>, Answer> answers_;
};

}  // namespace kzero::detail
