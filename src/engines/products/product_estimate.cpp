#include "engines/products/product_estimate.hpp"

#include <cfloat>
#include <numbers>

#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::integral {
namespace {

double log_sum(double a, double b) {
  return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

/// No series is planned past so many terms.
constexpr double most_terms = 1e12;
/// Past the orders, which are below this, a series' steps change smoothly and its slack is finite.
constexpr long smooth_terms = 2048;

double log_slack(const Branch& branch, double n, double x) {
  return approximate_log(
      branch.slack(std::lround(std::min(most_terms, n)), Ball::exactly(x, bound_precision)));
}

}  // namespace

double ProductEstimate::BranchEstimate::step(double m, double x) const {
  double square = 1;
  for (const Complex& a : upper) square *= std::norm(a + m);
  return std::sqrt(square) * ratio / (branch->gap == 1 ? x : x * x) /
         (upper.size() > 1 ? m + 1 : 1);
}

std::optional<ProductEstimate::BranchEstimate::SeriesTerm> ProductEstimate::BranchEstimate::term(
    double x, double last, double goal) const {
  // Late steps are taken in blocks, so the time grows only as the logarithm of their number.
  SeriesTerm at{0, 0};
  for (double ratio_here = 0; at.m < last && at.log > goal;) {
    double count = std::min(1 + std::floor(at.m / smooth_terms), last - at.m);
    const double previous = std::exchange(ratio_here, step(at.m + (count - 1) / 2, x));
    const bool turns =
        at.m > std::abs(upper.front()) + 1 && ratio_here >= 1 && ratio_here > previous;
    if (turns && goal > -HUGE_VAL) return {};
    const double change = std::log(ratio_here);
    if (change < 0 && count > 1) count = std::min(count, std::ceil((goal - at.log) / change));
    at = {at.m + count, at.log + count * change};
  }
  return at;
}

ProductEstimate::ProductEstimate(const Product& product)
    : product_(product),
      growth_sign_(product.growth_sign()),
      least_exponent_(approximate(product.least_exponent()).real()) {
  for (const Constant& rate : product.growth()) growth_.push_back(approximate(rate).real());
  frequencies_.assign(growth_.size(), {0});
  scales_.resize(growth_.size());
  for (const Power& f : product.factors) {
    FactorEstimate own{&f, {}, approximate(f.function->growth_rate()).real(), 0};
    for (const Branch& branch : f.function->branches.front()) {
      BranchEstimate& b = own.branches.emplace_back(
          BranchEstimate{&branch,
                         approximate_log(branch.coefficient.enclose(bound_precision).magnitude()),
                         approximate(branch.exponent).real(),
                         approximate(branch.rate),
                         {},
                         std::abs(approximate(branch.ratio))});
      for (const Constant& a : branch.upper) b.upper.push_back(approximate(a));
      own.scale = std::max(own.scale, std::abs(b.rate));
    }
    add_frequencies(own);
    scales_[f.power - 1] += own.scale * f.exponent;
    double least = HUGE_VAL;
    for (const Constant& exponent : f.function->equation.exponents)
      least = std::min(least, approximate(exponent).real());
    orders_ -= least * f.power * f.exponent;
    count_ += f.exponent;
    if (f.function->waves) {
      const FunctionSystem& waves = f.function->waves->equation;
      wave_exponent_ += approximate(waves.exponents.front()).real() * f.exponent;
      for (const FunctionSystem::Entry& entry : waves.entries)
        coupling_ +=
            entry.times_x || entry.row > 0 ? 0 : std::abs(approximate(entry.weight)) * f.exponent;
    }
    factors_.push_back(std::move(own));
  }
}

void ProductEstimate::add_frequencies(const FactorEstimate& f) {
  std::vector<Complex> rates;
  for (const BranchEstimate& b : f.branches) {
    // A series that ends serves at a T so low that its weaker waves still count.
    const bool ends = is_among(0.0, b.upper);
    if (ends || b.rate.real() == f.growth) rates.push_back(b.rate);
  }
  std::vector<Complex>& own = frequencies_[f.factor->power - 1];
  if (rates.size() == 1) {
    wave_products_ += waves() + 2 * std::log2(f.factor->exponent);
    for (Complex& z : own) z += rates.front() * (1.0 * f.factor->exponent);
    return;
  }
  for (long i = 0; i < f.factor->exponent; ++i) {
    wave_products_ += waves() * rates.size();
    std::map<std::pair<double, double>, Complex> sums;
    for (const Complex& rate : rates) {
      for (const Complex& earlier : own) {
        const Complex place = (earlier + rate) / f.scale * 1e9;
        sums[{std::round(place.imag()), std::round(place.real())}] = earlier + rate;
      }
    }
    own.clear();
    for (const auto& [key, sum] : sums) own.push_back(sum);
  }
}

double ProductEstimate::waves() const {
  double count = 1;
  for (const std::vector<Complex>& own : frequencies_) count *= own.size();
  return count;
}

double ProductEstimate::log_size(double T) const { return log_integrand(0, std::log(T)); }

double ProductEstimate::log_integrand(double sigma, double log_u) const {
  double sum = sigma * log_u + product_.logs * std::log1p(std::abs(log_u));
  for (const Power& f : product_.factors) sum += f.exponent * f.function->log_size(f.power * log_u);
  return sum;
}

double ProductEstimate::log_moment(double sigma, double tau) const {
  // Between where the quickest factor first changes, and where the slowest settles or all decay.
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  const double reach = std::abs(sigma) + std::abs(orders_) + product_.logs + 1;
  for (const FactorEstimate& f : factors_) {
    low = std::min(low, -std::log(f.scale) / f.factor->power);
    high = std::max(high, std::log((std::abs(orders_) / count_ + 1) / f.scale) / f.factor->power);
  }
  if (factors_.empty()) low = high = 0;
  if (decays()) {
    const double start = std::exp(low - 12);
    high = std::log(start * least_enough(1, [&](double t) {
                      return decay_lasts(start * t) && decay_rate(start * t) > reach;
                    }));
  }
  const double margin = sigma + least_exponent_;
  low = std::min(low, high) -
        (margin > 0 ? std::min(3 + 2 * (count_ + product_.logs) / margin, 1e4) : 0);
  if (product_.to) {
    const double end = std::log(approximate(*product_.to).real());
    low = std::min(low, end - (margin > 0 ? 1 : 0));
    high = grows() || end < high ? end : high;
  }
  if (product_.from != 0) low = std::log(approximate(product_.from).real());
  high = std::max(high, low);
  const auto depth = [&](double x) { return -log_integrand(sigma, x); };
  const double least = std::min(
      {depth(low), depth(high), depth(low < high ? solve_minimum(depth, low, high) : low)});
  // Away from the real line it falls as Γ(s) does, and at first as its pole at 0 does.
  const double real = std::max(margin, 1.0);
  const double fall = tau * std::atan(tau / real) +
                      std::min(count_ + 1, tau) * std::log(std::hypot(real, tau) / real);
  return -least - std::log(reach) - fall;
}

double ProductEstimate::log_envelope(double T) const {
  double sum = 0;
  for (const FactorEstimate& f : factors_) {
    const double x = std::pow(T, f.factor->power);
    double own = -HUGE_VAL;
    for (const BranchEstimate& b : f.branches) {
      double total = -HUGE_VAL;
      double term = 0;
      double slack = 0;
      for (long m = 0; std::isinf(slack = log_slack(*b.branch, m, x)) && m < smooth_terms;
           term += std::log(b.step(m++, x)))
        total = log_sum(total, term);
      own = log_sum(own, b.log_coefficient + b.exponent * std::log(x) + b.rate.real() * x +
                             log_sum(total, term + slack));
    }
    sum += f.factor->exponent * own;
  }
  return sum;
}

double ProductEstimate::slope(size_t p, double T) const {
  return growth_[p - 1] == 0 ? 0 : p * growth_[p - 1] * std::pow(T, p);
}

double ProductEstimate::decay_rate(double T) const {
  double rate = 0;
  for (size_t p = 1; p <= growth_.size(); ++p) rate -= slope(p, T);
  for (const FactorEstimate& f : factors_) {
    const auto by_exponent = [](const auto& a, const auto& b) { return a.exponent < b.exponent; };
    rate -= std::max_element(f.branches.begin(), f.branches.end(), by_exponent)->exponent *
            f.factor->power * f.factor->exponent;
  }
  return rate;
}

bool ProductEstimate::decay_lasts(double T) const {
  double margin = 0;
  bool is_leading = true;
  for (size_t p = growth_.size(); p > 0; --p) {
    margin += is_leading ? slope(p, T) : std::max(1.01 * slope(p, T), 0.0);
    is_leading = is_leading && growth_[p - 1] == 0;
  }
  return margin <= 0;
}

double ProductEstimate::scaled_rho(double T) const {
  double sum = 0;
  for (const FactorEstimate& f : factors_)
    sum += f.factor->exponent * f.factor->power * f.scale * std::pow(T, f.factor->power);
  return sum;
}

double ProductEstimate::rho(double T) const { return std::max(orders_, 0.0) + scaled_rho(T); }

std::optional<ProductEstimate::Series> ProductEstimate::series(double T, double nats,
                                                               double least_terms) const {
  Series result{1, 0};
  double first_terms = 0;  // the product's series starts as the exponential of this
  double degree = 0;       // of the product, if every series ends
  for (const FactorEstimate& f : factors_) {
    const double x = std::pow(T, f.factor->power);
    double most = 0;
    for (const BranchEstimate& b : f.branches) {
      double total = 1;
      double term = 1;
      for (long m = 0; b.step(m, x) * term > 1e-4 * total &&
                       (m == 0 || b.step(m, x) < b.step(m - 1, x)) && total < 1e300;
           ++m)
        total += term *= b.step(m, x);
      most = std::max(most, std::log(total));
    }
    result.lost_nats += f.factor->exponent * most;
  }
  const double goal = -nats - result.lost_nats - std::log(count_ + 1);
  double terms = least_terms;
  for (const FactorEstimate& f : factors_) {
    const double x = std::pow(T, f.factor->power);
    double first = 0;
    double own_degree = 0;
    for (const BranchEstimate& b : f.branches) {
      // The slack changes slowly, so the one far out stands for all.
      const double slack = log_slack(*b.branch, 2 * f.scale * x + orders_ + nats, x);
      const auto last = b.term(x, most_terms, std::max(-DBL_MAX, goal - slack));
      if (!last) return {};
      const auto [m, term] = *last;
      const double spacing = 1.0 * f.factor->power * b.branch->gap;
      terms = std::max(terms, (m - 1) * spacing + 1);
      own_degree = std::max(own_degree, std::isinf(term) ? (m - 1) * spacing : HUGE_VAL);
      first = std::max(first, b.step(0, x));
    }
    first_terms += f.factor->exponent * first;
    degree += f.factor->exponent * own_degree;
  }
  if (first_terms > 0) {
    const double dropped = least_enough(
        1, [&](double m) { return m * std::log(std::numbers::e * first_terms / m) < -nats; });
    terms = std::max(terms, std::min(dropped * product_.greatest_power(), degree + 1));
  }
  if (!(terms < most_terms)) return {};
  result.terms = std::lround(std::ceil(terms));
  // With more terms than it needs, a series may have begun to grow again.
  for (const FactorEstimate& f : factors_) {
    const double x = std::pow(T, f.factor->power);
    for (const BranchEstimate& b : f.branches) {
      const long count = (result.terms - 1) / (f.factor->power * b.branch->gap) + 1;
      const auto last = b.term(x, count, -HUGE_VAL);
      if (last && last->log > -HUGE_VAL &&
          !(last->log + log_slack(*b.branch, count, x) <= goal + 2))
        return {};
    }
  }
  return result;
}

double ProductEstimate::chirp_gain(double T) const {
  double gain = HUGE_VAL;
  double lower = 0;
  for (size_t p = 1; p <= frequencies_.size(); ++p) {
    const double scale = p * std::pow(T, p);
    double most = 0;
    for (const Complex& z : frequencies_[p - 1]) {
      // Only frequencies that cancel are zero: one that is small at T spoils the run.
      if (std::abs(z) <= 1e-11 * scales_[p - 1]) continue;
      most = std::max(most, (std::abs(z.real()) + std::abs(z.imag())) * scale);
      const double pivot = std::norm(z) / (std::abs(z.real()) + std::abs(z.imag())) * scale;
      if (lower > 0)
        gain = std::min(gain,
                        pivot > lower ? (pivot - lower - lower * std::log(pivot / lower)) / p : 0);
    }
    lower += most;
  }
  return gain;
}

}  // namespace kzero::detail::integral
