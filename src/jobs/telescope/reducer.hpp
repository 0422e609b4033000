// Reduction modulo derivatives. The derivatives of tʲm/D, for the monomials m that differentiation
// reaches and for j up to a bound, are put in echelon form. See docs/proofs/telescoping.md.
#pragma once

#include "jobs/telescope/algebra.hpp"

namespace kzero::detail::telescope {

inline constexpr long max_dimension = 100;    ///< of the space that differentiation reaches
inline constexpr long max_unknowns = 20'000;  ///< the dimension times the degree in t

/// Throws an InputError past max_dimension.
void require_dimension(long dimension);

/// By how much a certificate may need to pass the degree that integration suggests.
long slack_for(const Element& integrand);

/// Throws an InputError past a limit.
class Reducer {
 public:
  Reducer(Algebra& algebra, long slack, const Job& job)
      : algebra_(algebra), slack_(slack), job_(job) {}

  /// Targets are numbered from 0. Returns the first whose remainder is new or has changed.
  long add(const Element& target);
  long dimension() const { return std::ssize(basis_); }

  /// Coprime c, free of t, such that Σ cᵢ·target[chosen[i]] is a derivative, if there are any.
  /// Requires that there are none without the last.
  std::optional<std::vector<Poly>> dependency(const std::vector<long>& chosen);

  /// G with ∂G/∂t = f, for a combination that `dependency` gave. The identity is checked anew.
  Element antiderivative(const Element& f);

 private:
  struct Column {
    enum Part { source, target, image };

    Part part;
    long degree;
    long index;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
    friend auto operator<=>(const Column&, const Column&) = default;
  };
  /// Says that image/scale_ = Σ target + ∂/∂t (source/poles_). It leads with its greatest column.
  using Row = std::map<Column, Poly, std::greater<>>;
  using Echelon = std::map<Column, Row>;

  void close(const Element& target);
  void widen();
  std::vector<Row> relations(long index, long from, long to);
  void admit();
  Row row_of(const Element& f, const Poly& multiplier) const;
  Row target_row(const Element& f, long number) const;
  void reduce(Row& row, const Echelon& rules, bool with_source) const;
  void eliminate(Row& row, const Row& rule, bool with_source) const;

  Algebra& algebra_;
  long slack_;
  Job job_;
  std::vector<Element> targets_;
  std::vector<Monomial> basis_;
  std::map<Monomial, long> numbers_;
  Poly singular_{1};  ///< the common denominator of the basis's derivatives
  Poly poles_{1};
  Poly scale_{1};
  std::vector<long> degrees_;  ///< how many relations each monomial has given
  std::vector<Row> waiting_;   ///< relations that share no column with a target, so far
  std::set<Column> reached_;
  Echelon rules_;
  std::vector<Row> remainders_;
};

}  // namespace kzero::detail::telescope
