// The step from what an expression says to what is left to compute.
#pragma once

#include "evaluate/integrals.hpp"
#include "evaluate/moments.hpp"
#include "evaluate/resolver.hpp"

namespace kzero::detail {

inline constexpr long max_matrix_side = 200;

/// Puts in the values of variables, replaces short hands, writes out finite sums, works out what is
/// exact, and checks each moment and integral. What has a variable left keeps its order.
/// The expressions of one simplifier share their moments, and a limit on exact work.
class Simplifier {
 public:
  /// The values must be simplified. Throws an InputError that points at a pole, or at an argument
  /// out of range.
  Expr operator()(const Expr& expr, const Bindings& values = {}) {
    return simplify(expr, {values});
  }
  /// The same for a formula that must stand for a number.
  Expr constant(const Formula& formula);

  /// Each distinct one, in the order in which they were met.
  const std::vector<std::shared_ptr<const Moment>>& moments() const { return moments_; }
  /// Lines that say which meaning was taken, where other systems take another.
  const Names& remarks() const { return remarks_; }

 private:
  struct Scope {
    const Bindings& values;
    /// Within a definition, the call that it stands for.
    Expr::Place call = {};

    const Expr::Place& place_of(const Expr& expr) const { return call ? call : expr.origin(); }
  };

  Expr simplify(const Expr& expr, const Scope& scope);
  std::vector<Expr> operands_of(const Expr& expr, const Scope& scope);
  Expr apply(const Function& function, std::vector<Expr> operands, const Expr::Place& place);
  void note_dispute(const Function& function, const std::vector<Expr>& operands);
  /// A sum or product of any length, with its exact operands merged if that is quick.
  Expr total(Expr::Kind kind, std::vector<Expr> operands, const Expr::Place& place);

  // In simplifier_binders.cpp.
  Expr sum_or_product(const Expr& binder, const Scope& scope);
  std::vector<Expr> matrix_entries(const Expr& matrix, const Scope& scope);
  Integer index_end(const Expr& end, const Scope& scope);
  /// Calls `visit` with the binder's variable at each of `count` whole numbers from `first` on.
  void for_each_index(const Expr& binder, const Integer& first, const Integer& count,
                      const Scope& scope, const std::function<void(const Scope&)>& visit);

  // In simplifier_moments.cpp.
  Expr moment(const Expr& call, const Scope& scope);
  Expr integral(const Expr& binder, const Scope& scope);
  /// The moment with this key. It is made and listed, unless it is there.
  Expr listed(const std::string& key, const std::function<Moment()>& make,
              const Expr::Place& place);

  std::vector<std::shared_ptr<const Moment>> moments_;
  std::map<std::string, long> indices_;
  std::shared_ptr<IntegralFamily> integrals_;
  Names remarks_;
  long bits_made_ = 0;     ///< by exact powers and factorials
  long moment_depth_ = 0;  ///< of moments within the arguments of moments
  long bound_terms_ = 0;   ///< written out so far
  long bound_nodes_ = 0;
};

/// Tells the user each of a simplifier's remarks, once.
void report_remarks(const Names& remarks, const Job& job);

}  // namespace kzero::detail
