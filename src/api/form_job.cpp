#include "api/form_job.hpp"

#include "evaluate/ranges.hpp"
#include "io/reading/number_scanner.hpp"

namespace kzero::detail {

bool FormChoice::is_made() const {
  const int count = (degree ? 1 : 0) + (logs ? 1 : 0) + (products ? 1 : 0);
  if (count > 1) throw InputError("give only one of --degree, --logs and --products");
  if (products.has_value() != weight.has_value()) {
    throw InputError(
        "--products and --weight go together, as in --products 'pi,log(2),zeta(3):3' --weight 4");
  }
  return count > 0;
}

FormResult find_form(const FormChoice& choice, const RelationRequest& request, const Job& job) {
  if (choice.logs) return find_power_product(request, job);
  if (choice.degree)
    return find_polynomial(request, parse_whole(*choice.degree, "--degree", 1, max_constants - 1),
                           job);
  std::vector<WeightedConstant> constants = read_weighted_constants(choice.products.value());
  for (WeightedConstant& constant : constants) {
    const reading::Source source("", constant.expression);
    const std::string_view text = trim(source.text());
    if (!text.empty()) constant.decimal = reading::whole_text_number(source, text, {.alone = true});
    if (constant.decimal && constant.decimal->is_exact()) constant.decimal.reset();
  }
  return find_combination(request, constants,
                          parse_whole(choice.weight.value(), "--weight", 0, max_weight), job);
}

}  // namespace kzero::detail
