// A product in floating point, for planning. Nothing here is proved, and nothing enters a radius.
#pragma once

#include <cmath>
#include <complex>

#include "engines/products/product.hpp"

namespace kzero::detail::integral {

class ProductEstimate {
 public:
  explicit ProductEstimate(const Product& product);

  /// The logarithm of the moment at s = sigma + i·tau, erring on the small side.
  double log_moment(double sigma, double tau) const;

  /// The logarithm of the product's size around T.
  double log_size(double T) const;
  /// Whether that logarithm is so large at T that a double cannot show the accuracy beside it.
  bool is_remote(double T) const { return T > 0 && !(std::abs(log_size(T)) < 1e12); }
  /// The logarithm of the bound that holds from T on.
  double log_envelope(double T) const;
  /// −θ log of that bound, at T.
  double decay_rate(double T) const;
  /// Whether that rate is known to rise from T on.
  bool decay_lasts(double T) const;
  bool decays() const { return growth_sign_ < 0; }
  bool grows() const { return growth_sign_ > 0; }

  /// Gronwall's ρ: the descent contracts only above it.
  double rho(double T) const;
  /// The part of it that is due to the scales.
  double scaled_rho(double T) const;
  /// How strongly the waves are coupled to one another.
  double coupling() const { return coupling_; }
  /// The same with the signs, as it stands beside s on the diagonal.
  double wave_exponent() const { return wave_exponent_; }

  struct Series {
    long terms;
    double lost_nats;  ///< by which the greatest term exceeds the first
  };
  /// What brings the asymptotic series at T to a relative error of e^(−nats), if anything does.
  std::optional<Series> series(double T, double nats, double least_terms) const;
  /// The waves in the product's asymptotic expansion, and the products of series that make them.
  double waves() const;
  double wave_products() const { return wave_products_; }

  /// The nats that an upward run gains at T on the slowest wave with more than one power in its
  /// phase.
  double chirp_gain(double T) const;

 private:
  using Complex = std::complex<double>;

  struct BranchEstimate {
    const Branch* branch;
    double log_coefficient;
    double exponent;
    Complex rate;
    std::vector<Complex> upper;
    double ratio;

    /// |a_{m+1}/a_m| at x.
    double step(double m, double x) const;

    struct SeriesTerm {
      double m;
      double log;
    };
    /// The first term that is at most e^goal, or else term `last`. Nothing if the goal is finite,
    /// and the terms begin to grow before it.
    std::optional<SeriesTerm> term(double x, double last, double goal) const;
  };
  struct FactorEstimate {
    const Power* factor;
    std::vector<BranchEstimate> branches;
    double growth;
    double scale;  ///< the greatest modulus of a rate
  };

  void add_frequencies(const FactorEstimate& f);
  /// The part of θ log of the exponentials that is due to uᵖ, at T.
  double slope(size_t p, double T) const;
  double log_integrand(double sigma, double log_u) const;

  const Product& product_;
  std::vector<FactorEstimate> factors_;
  std::vector<double> growth_;
  int growth_sign_;
  double least_exponent_;
  double count_ = 0;   ///< of the factors
  double orders_ = 0;  ///< the part of ρ that is due to the exponents
  double coupling_ = 0;
  double wave_exponent_ = 0;
  std::vector<std::vector<Complex>> frequencies_;  ///< the distinct ones, of each power
  std::vector<double> scales_;                     ///< the sums of the scales, of each power
  double wave_products_ = 0;
};

}  // namespace kzero::detail::integral
