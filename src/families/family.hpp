// What a family of integrals provides, so that tables and expressions can use it.
#pragma once

#include <string_view>

#include "engines/plan.hpp"
#include "families/grid.hpp"
#include "kzero/method.hpp"
#include "runtime/errors.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// A bad value of a parameter. The message begins with the parameter's name.
class ParameterError : public InputError {
 public:
  using InputError::InputError;
};

/// Throws an UndefinedError if that is `certain`, and a plain InputError if it is only suspected.
[[noreturn]] inline void refuse_undefined(bool certain, const std::string& message) {
  if (certain) throw UndefinedError(message);
  throw InputError(message);
}

struct Parameter {
  std::string name;
  long least = 0;  ///< limits on the real part
  long most = 0;
  bool whole = true;  ///< only the last parameter may be anything else

  /// Throws a ParameterError that names the limits, unless x is a valid value.
  void check(const Constant& x) const;
};

struct Signature {
  std::string name;
  std::vector<Parameter> parameters;
  std::string definition;  ///< one line of ASCII, which heads the output
};

/// What a table's header must provide for.
struct TableLayout {
  std::vector<std::string> columns;  ///< of the arguments
  bool complex = false;              ///< whether any value may have an imaginary part
  bool notes = false;
  bool names = false;  ///< whether the columns alone would pass for those of another family
};

/// Plans the runs of one table.
struct TablePlanner {
  std::function<Plan(const Run&)> plan;
  /// Does the work that the runs of this grid share, before any of their plans is run. May be null.
  std::function<void(const Grid&, const Job&)> prepare = nullptr;
};

/// Every const member may be called from several threads at once.
class Family {
 public:
  explicit Family(Signature signature) : signature_(std::move(signature)) {}
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  const Signature& signature() const { return signature_; }
  /// As "c(5,1)".
  virtual std::string name_of(const Row& row) const;
  /// What stands before the value in a table, one for each column of its layout.
  virtual std::vector<std::string> argument_texts(const Row& row) const;
  virtual TableLayout layout(const Grid& grid) const;
  /// As "c(5,0) and 200 more".
  std::string name_of(const Run& run) const;

  /// The row for these arguments, once checked.
  Row row(const std::vector<Constant>& arguments) const;
  /// Throws an InputError if the value is past a limit, and an UndefinedError if it has none.
  /// Quick.
  void check(const Row& row) const;

  /// The plan for balls that contain the values of checked rows. They aim at `precision` accurate
  /// bits and may fall short, even to the point of not being finite. Real values are exactly real.
  /// Quick for each row, and polls the job if that adds up. Throws an InputError if `method` cannot
  /// serve the run.
  virtual Plan plan(const Run& run, Precision precision, Method method, const Job& job) const = 0;

  /// Runs a plan that was made for this run and precision, and cross-checks it if the job asks.
  std::vector<ComplexBall> follow(const Plan& plan, const Run& run, Precision precision,
                                  const Job& job) const;
  /// Makes the plan and follows it.
  std::vector<ComplexBall> enclose(const Run& run, Precision precision, Method method,
                                   const Job& job) const;

  /// plan() for the runs of one table. A family overrides this to share work among them. The
  /// planner keeps the job.
  virtual TablePlanner table_planner(Precision precision, Method method, const Job& job) const;

  /// If rows that differ only in their first argument share work: the family of the same values,
  /// with that argument moved to the end. All arguments must then be whole.
  virtual const Family* turned() const { return nullptr; }

  /// Whether the two forced methods give this row by independent engines. If not, one engine serves
  /// every method.
  virtual bool has_two_engines(const Row& /*row*/) const { return false; }
  /// Whether they give it in two ways, which may share a bound.
  virtual bool has_two_methods(const Row& row) const { return has_two_engines(row); }

  /// The value, where it is known to be rational. Asked only to settle a tie or a zero.
  virtual std::optional<Rational> exact(const Row& /*row*/) const { return {}; }

  /// A remark to print beside the value, such as "analytic continuation".
  virtual std::string note(const Row& /*row*/) const { return {}; }

 private:
  /// Throws an UndefinedError at a pole or a divergence. The parameters' limits already hold.
  virtual void check_defined(const Row& /*row*/) const {}

  Signature signature_;
};

/// Every family, in the order of the manual.
const std::vector<const Family*>& families();

/// Null if there is none of that name.
const Family* find_family(std::string_view name);

/// Throws an InputError that lists the families, if there is none of that name.
const Family& require_family(std::string_view name);

std::vector<std::string> family_names();

}  // namespace kzero::detail
