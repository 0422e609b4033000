// The searches for a product of powers, and for a combination of products.
#include "evaluate/evaluator.hpp"
#include "jobs/reduce/reduce.hpp"
#include "jobs/relations/form_basis.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long sign_digits = 30;

/// The coefficient of each number but the first, once the relation is solved for that.
std::vector<Reduction::Part> solved_for_first(const FormResult& result) {
  const std::vector<Integer>& m = result.search.relations.front().coefficients;
  std::vector<Reduction::Part> parts;
  for (size_t i = 1; i < m.size(); ++i) {
    if (!m[i].is_zero()) parts.push_back({Rational(-m[i], m[0]), result.basis.names[i]});
  }
  return parts;
}

std::string power_text(const std::string& base, const Rational& exponent) {
  if (exponent == 1) return base;
  return base + (exponent.is_integer() ? "^" + exponent.text() : "^(" + exponent.text() + ")");
}

/// exp(Σ coefficient·logarithm), where `bases` gives the number of each logarithm.
std::string power_product(const std::vector<Reduction::Part>& logarithms,
                          const std::map<std::string, std::string>& bases) {
  std::vector<std::string> above;
  std::vector<std::string> below;
  for (const auto& part : logarithms) {
    if (const auto base = bases.find(part.basis); base != bases.end()) {
      (part.coefficient.sign() > 0 ? above : below)
          .push_back(power_text(base->second, abs(part.coefficient)));
    } else {
      above.push_back("exp(" + Reduction{"", {part}}.text() + ")");
    }
  }
  const std::string top = above.empty() ? "1" : join(above, "*");
  return below.empty() ? top
                       : top + (below.size() == 1 ? "/" + below[0] : "/(" + join(below, "*") + ")");
}

struct Product {
  std::string text;
  long weight = 0;
  std::vector<std::pair<size_t, long>> powers =
      {};  ///< the places of its constants, with exponents
};

/// By weight, from 1.
std::vector<Product> products_up_to(const std::vector<WeightedConstant>& constants,
                                    const std::vector<GivenNumber>& numbers, long weight,
                                    long room) {
  std::vector<Product> products{{"1"}};
  for (size_t c = 0; c < constants.size(); ++c) {
    const long own_weight = constants[c].weight;
    const std::string base = numbers[c].as_base();
    const size_t without = products.size();
    for (size_t i = 0; i < without; ++i) {
      const Product rest = products[i];
      const long most = own_weight == 0 ? 1 : (weight - rest.weight) / own_weight;
      for (long k = 1; k <= most; ++k) {
        if (std::ssize(products) >= room) {
          throw InputError("there are more than " + std::to_string(room) +
                           " such products; lower the weight, or take fewer constants");
        }
        products.push_back({(i == 0 ? "" : rest.text + "*") + power_text(base, k),
                            rest.weight + k * own_weight, rest.powers});
        products.back().powers.emplace_back(c, k);
      }
    }
  }
  std::ranges::stable_sort(products, {}, &Product::weight);
  return products;
}

/// A product that holds a decimal is known no better than that decimal.
void add_products(RelationRequest& basis, const std::vector<Product>& products,
                  const std::vector<GivenNumber>& numbers, const Job& job) {
  constexpr long spare_digits = 10;
  long longest = 0;
  for (const GivenNumber& x : numbers) longest = std::max(longest, x.digits().value_or(0));
  std::map<size_t, ComplexBall> balls;
  for (const Product& product : products) {
    long digits = 0;
    bool doubtful = false;
    for (const auto& [c, k] : product.powers) {
      digits = std::max(digits, numbers[c].digits().value_or(0));
      doubtful = doubtful || numbers[c].is_doubtful_decimal();
    }
    if (digits == 0) {
      add_expression(basis, product.text);
      continue;
    }
    ComplexBall value(Ball(1, bits_for_digits(digits + spare_digits)));
    for (const auto& [c, k] : product.powers) {
      if (!balls.contains(c)) balls[c] = numbers[c].enclose(longest + spare_digits, job);
      value = value * ComplexBall::of(acb_pow_si, value.precision(), balls[c], k);
    }
    add_decimal(basis, product.text, value, digits, doubtful);
  }
}

}  // namespace

FormResult find_power_product(const RelationRequest& request, const Job& job) {
  const long count = std::ssize(request.quantities);
  if (count < 2 || count >= max_constants) {
    throw InputError("a search for a product of powers takes from 2 to " +
                     std::to_string(max_constants - 1) + " numbers, not " + std::to_string(count));
  }
  const std::vector<ComplexBall> values =
      balls_of(approximate(request.quantities, sign_digits, request.method, job.part(0)));
  // Among real numbers only the sizes matter; else the logarithms are known up to multiples of πi.
  const bool real = std::ranges::all_of(values, [](auto& z) { return z.imag().contains_zero(); });
  RelationRequest basis = empty_basis(request);
  std::map<std::string, std::string> bases;
  for (long i = 0; i < count; ++i) {
    const GivenNumber y(request, i);
    if (values[i].contains_zero())
      throw InputError(excerpt(y.text()) + " may be zero, so it has no logarithm");
    const bool sized = real && !(values[i].is_real() && values[i].real().is_positive());
    const std::string size = "abs(" + y.text() + ")";
    y.add_to(basis, "log(" + (sized ? size : y.text()) + ")", [real](const ComplexBall& z) {
      return log(real ? Ball::of(acb_abs, z.precision(), z) : z);
    });
    bases[basis.names.back()] = sized ? size : y.as_base();
    if (i == 0 && !real) add_expression(basis, "pi*i");
  }
  FormResult result = search_for_first(std::move(basis), job);
  if (result.search.status != RelationResult::Status::found) return result;
  const bool negative = real && values[0].real().is_negative();
  result.solution = (negative ? "-" : "") + power_product(solved_for_first(result), bases);
  result.equation = GivenNumber(request, 0)
                        .equated_to(*result.solution, result.basis.working_digits(), job.part(0));
  return result;
}

std::vector<WeightedConstant> read_weighted_constants(std::string_view text) {
  std::vector<WeightedConstant> constants;
  for (const std::string& item : split_outside_brackets(text)) {
    const size_t colon = item.rfind(':');
    const auto weight =
        colon == item.npos ? 1 : Integer::parse(trim(std::string_view(item).substr(colon + 1)));
    if (!weight || *weight < 0 || *weight > max_weight) {
      throw InputError("in '" + excerpt(item) +
                       "', the weight after the colon must be a whole number from 0 to " +
                       std::to_string(max_weight));
    }
    constants.push_back({item.substr(0, colon), weight->to_long()});
  }
  return constants;
}

FormResult find_combination(const RelationRequest& request,
                            const std::vector<WeightedConstant>& constants, long weight,
                            const Job& job) {
  const auto is_weight = [](long w) { return 0 <= w && w <= max_weight; };
  if (!is_weight(weight) || !std::ranges::all_of(constants, is_weight, &WeightedConstant::weight)) {
    throw InputError("a weight must be from 0 to " + std::to_string(max_weight));
  }
  std::vector<std::string> unused;
  RelationRequest listed = empty_basis(request);
  std::vector<GivenNumber> numbers;
  for (const auto& [text, own_weight, decimal] : constants) {
    listed.names.emplace_back(trim(text));
    // A fault is shown in the text as it was typed.
    listed.quantities.push_back(decimal ? Quantity(*decimal)
                                        : Evaluator(text).expression(0).text());
    numbers.emplace_back(listed, numbers.size());
    if (own_weight > weight) unused.push_back(excerpt(numbers.back().text()));
  }
  const GivenNumber x(request, 0);
  RelationRequest basis = empty_basis(request);
  x.add_to(basis);
  const long room = std::max(max_constants - std::ssize(request.quantities), 1L);
  add_products(basis, products_up_to(constants, numbers, weight, room), numbers, job.part(0));
  std::map<std::string, std::string> factors;
  for (size_t i = 1; i < request.quantities.size(); ++i) {
    const GivenNumber y(request, i);
    y.add_to(basis);
    factors[y.text()] = y.as_base();
  }

  FormResult result = search_for_first(std::move(basis), job);
  if (!unused.empty())
    result.search.notes.push_back("too heavy for any product: " + join(unused, ", "));
  if (result.search.status != RelationResult::Status::found) return result;
  Reduction sum{"", solved_for_first(result)};
  std::ranges::reverse(sum.parts);
  for (Reduction::Part& part : sum.parts) {
    if (factors.contains(part.basis)) part.basis = factors[part.basis];
  }
  result.solution = sum.text();
  result.equation = x.equated_to(*result.solution, result.basis.working_digits(), job.part(0));
  return result;
}

}  // namespace kzero::detail
