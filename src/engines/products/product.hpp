// A product of named functions, and the space of dimension Π (n + 1) or so in which its system
// lives. See docs/proofs/integrals.md.
#pragma once

#include "numbers/constant.hpp"
#include "special/integrand.hpp"

namespace kzero::detail::integral {

inline constexpr long max_dimension = 4096;

/// function(u^power)^exponent, for a whole power ≥ 1.
struct Power {
  SolutionPointer function;
  long power = 1;
  long exponent = 1;
};

/// The moments ∫ u^(s−1) log^logs u · Π factors du from `from` ≥ 0 to `to` > from, or to ∞. Where
/// one diverges, it stands for the constant term of its continuation in s.
struct Product {
  std::vector<Power> factors;
  long logs = 0;
  Constant from = 0;
  std::optional<Constant> to;

  /// Identifies the factors.
  std::string name() const;
  bool is_real() const;
  long greatest_power() const;
  /// The product is O(u^exponent) at 0, up to logarithms.
  Constant least_exponent() const;
  /// Entry p − 1 is the greatest real part of the coefficient of uᵖ in an exponential at ∞.
  std::vector<Constant> growth() const;
  /// The sign of the highest entry of growth() that is not zero.
  int growth_sign() const;
  /// As a double, since it may be far past max_dimension.
  double dimension() const;
};

/// The symmetric powers of the factors' equations, multiplied. Factors with one equation share a
/// power. A component of it is the mean of the products that take so many factors from each of the
/// equation's components; so the first one is the product itself.
class ProductSpace {
 public:
  enum class Basis { components, waves };

  /// θV[row] has the term multiple · weight · u^lag · V[column].
  struct Coupling {
    Constant weight;
    long lag;
  };
  struct Link {
    long column;
    long coupling;
    long multiple;
  };

  /// Keeps references into the product. Every factor must have waves, if those are asked for.
  ProductSpace(const Product& product, Basis basis);

  long dimension() const { return dimension_; }
  const std::vector<Coupling>& couplings() const { return couplings_; }

  /// θV[row] = exponent(row)·V[row] + Σ links(row). In the basis of components, a link without a
  /// lag leads to a later column.
  Constant exponent(long row) const;
  std::vector<Link> links(long row) const;

  /// How many products the component is the mean of.
  Integer multiplicity(long component) const;

  /// The components, from those of each function.
  std::vector<ComplexBall> values(
      const std::function<std::vector<ComplexBall>(const Power&)>& of_function,
      const Job& job) const;

 private:
  struct Group {
    const FunctionSystem* equation;
    std::vector<const Power*> members;
    long degree = 0;
    long first_coupling = 0;
    long stride = 1;
    /// For each component, how many factors it takes from each of the equation's; in order of code.
    std::vector<std::vector<long>> counts;
    std::map<long, long> position;  ///< by code

    /// The counts after the first, as the digits of a number in base degree + 1.
    long code(const std::vector<long>& of) const;
    const std::vector<long>& counts_in(long component) const {
      return counts[component / stride % std::ssize(counts)];
    }
    std::vector<ComplexBall> values(
        const std::function<std::vector<ComplexBall>(const Power&)>& of_function,
        const Job& job) const;
  };

  std::vector<Group> groups_;
  std::vector<Coupling> couplings_;
  long dimension_ = 1;
};

}  // namespace kzero::detail::integral
