#include "engines/products/product.hpp"

#include "numbers/complex_polynomial.hpp"
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::integral {
namespace {

std::string group_key(const FunctionSystem& equation, long power) {
  return equation.key + "@" + std::to_string(power);
}

/// Every way to write `total` as `parts` whole numbers, the last varying slowest.
std::vector<std::vector<long>> compositions(long total, long parts) {
  if (parts == 1) return {{total}};
  std::vector<std::vector<long>> result;
  for (long last = 0; last <= total; ++last) {
    for (std::vector<long>& rest : compositions(total - last, parts - 1))
      result.emplace_back(std::move(rest)).push_back(last);
  }
  return result;
}

Integer multinomial(const std::vector<long>& counts) {
  Integer result = 1;
  long total = 0;
  for (const long count : counts) result *= binomial(total += count, count);
  return result;
}

/// base⁰, base¹, …, base^exponent.
std::vector<ComplexBall> powers_of(const ComplexBall& base, long exponent, const Job& job) {
  std::vector<ComplexBall> powers{Ball(1, base.precision())};
  for (long i = 0; i < exponent; ++i, job.poll()) powers.push_back(powers.back() * base);
  return powers;
}

}  // namespace

std::string Product::name() const {
  std::string result;
  for (const auto& [function, power, exponent] : factors)
    result += function->key + "@" + std::to_string(power) + "^" + std::to_string(exponent) + " ";
  return result;
}

bool Product::is_real() const {
  return std::ranges::all_of(factors, [](const Power& f) { return f.function->is_real; });
}

long Product::greatest_power() const {
  long greatest = 1;
  for (const Power& f : factors) greatest = std::max(greatest, f.power);
  return greatest;
}

Constant Product::least_exponent() const {
  Constant sum;
  for (const Power& f : factors) sum += f.function->least_exponent * (f.power * f.exponent);
  return sum;
}

std::vector<Constant> Product::growth() const {
  std::vector<Constant> rates(greatest_power());
  for (const Power& f : factors) rates[f.power - 1] += f.function->growth_rate() * f.exponent;
  for (Constant& rate : rates) rate = with_plain_zeros(rate);
  return rates;
}

int Product::growth_sign() const {
  int sign = 0;
  for (const Constant& rate : growth()) sign = rate == 0 ? sign : real_sign(rate);
  return sign;
}

double Product::dimension() const {
  std::map<std::string, long> degrees;
  double result = 1;
  for (const Power& f : factors) {
    long& degree = degrees[group_key(f.function->equation, f.power)];
    for (long i = 0; i < f.exponent; ++i) {
      ++degree;
      result = result * (degree + f.function->equation.dimension() - 1) / degree;
    }
  }
  return result;
}

long ProductSpace::Group::code(const std::vector<long>& of) const {
  long result = 0;
  for (size_t i = of.size() - 1; i > 0; --i) result = result * (degree + 1) + of[i];
  return result;
}

ProductSpace::ProductSpace(const Product& product, Basis basis) {
  std::map<std::string, size_t> places;
  for (const Power& f : product.factors) {
    const FunctionSystem& equation =
        basis == Basis::waves ? f.function->waves.value().equation : f.function->equation;
    const auto [place, is_new] = places.try_emplace(group_key(equation, f.power), groups_.size());
    Group& group = is_new ? groups_.emplace_back(Group{&equation}) : groups_[place->second];
    group.members.push_back(&f);
    group.degree += f.exponent;
  }
  for (Group& group : groups_) {
    const long power = group.members.front()->power;
    group.first_coupling = std::ssize(couplings_);
    for (const FunctionSystem::Entry& entry : group.equation->entries)
      couplings_.push_back({entry.weight * power, entry.times_x ? power : 0});
    group.counts = compositions(group.degree, group.equation->dimension());
    for (long i = 0; i < std::ssize(group.counts); ++i)
      group.position[group.code(group.counts[i])] = i;
    group.stride = dimension_;
    dimension_ *= std::ssize(group.counts);
  }
}

Constant ProductSpace::exponent(long row) const {
  Constant sum;
  for (const Group& group : groups_) {
    const std::vector<long>& counts = group.counts_in(row);
    for (size_t i = 0; i < counts.size(); ++i)
      sum += group.equation->exponents[i] * (counts[i] * group.members.front()->power);
  }
  return sum;
}

std::vector<ProductSpace::Link> ProductSpace::links(long row) const {
  std::vector<Link> result;
  for (const Group& group : groups_) {
    const std::vector<long>& counts = group.counts_in(row);
    const long own = group.position.at(group.code(counts));
    long coupling = group.first_coupling;
    for (const FunctionSystem::Entry& entry : group.equation->entries) {
      if (counts[entry.row] > 0) {
        std::vector<long> moved = counts;
        --moved[entry.row];
        ++moved[entry.column];
        result.push_back({row + (group.position.at(group.code(moved)) - own) * group.stride,
                          coupling, counts[entry.row]});
      }
      ++coupling;
    }
  }
  return result;
}

Integer ProductSpace::multiplicity(long component) const {
  Integer result = 1;
  for (const Group& group : groups_) result *= multinomial(group.counts_in(component));
  return result;
}

std::vector<ComplexBall> ProductSpace::Group::values(
    const std::function<std::vector<ComplexBall>(const Power&)>& of_function,
    const Job& job) const {
  // The sums of the products are the coefficients of Π (Σ Vᵢxᵢ)^exponent, at their codes.
  ComplexPolynomial sums;
  for (const Power* member : members) {
    std::vector<std::vector<ComplexBall>> powers;
    for (const ComplexBall& value : of_function(*member))
      powers.push_back(powers_of(value, member->exponent, job));
    ComplexPolynomial own;
    for (const std::vector<long>& part : compositions(member->exponent, equation->dimension())) {
      job.poll();
      ComplexBall term = powers[0][part[0]] * multinomial(part);
      for (size_t i = 1; i < part.size(); ++i) term *= powers[i][part[i]];
      own.set(code(part), term);
    }
    sums = member == members.front() ? std::move(own) : sums * own;
  }
  return mapped(counts, [&](const auto& part) { return sums[code(part)] / multinomial(part); });
}

std::vector<ComplexBall> ProductSpace::values(
    const std::function<std::vector<ComplexBall>(const Power&)>& of_function,
    const Job& job) const {
  std::vector<ComplexBall> result{Ball(1, bound_precision)};
  for (const Group& group : groups_) {
    std::vector<ComplexBall> extended;
    for (const ComplexBall& value : group.values(of_function, job)) {
      job.poll();
      for (const ComplexBall& earlier : result) extended.push_back(earlier * value);
    }
    result = std::move(extended);
  }
  return result;
}

}  // namespace kzero::detail::integral
