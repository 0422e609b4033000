// Legendre's polynomials and their relatives at a whole degree, multiplied out.
#include "special/orthogonal.hpp"

#include "numbers/decisions.hpp"
#include "special/named.hpp"

namespace kzero::detail {
namespace {

Integrand orthogonal_integrand(const OrthogonalKernel& kernel, const NamedFunction::Orders& orders,
                               const FunctionArgument& z) {
  // The coefficients have more summands at each step, unless the numbers are rational.
  const Constant a = kernel.parameters > 0 ? orders[1] : 0;
  const Constant b = kernel.parameters > 1 ? orders[2] : 0;
  const long most_irrational = kernel.parameters > 1 && !(a + b).is_exact() ? 12 : 30;
  const long most =
      a.is_exact() && b.is_exact() && z.shift.is_exact() ? max_kernel_degree : most_irrational;
  const long degree = orders[0].is_exact() ? orders[0].exact().whole().value_or(-1) : -1;
  if (degree < 0 || degree > most)
    throw InputError("the degree of " + std::string(kernel.name) +
                     " must be a whole number from 0 to " + std::to_string(most));
  // In powers of z − shift.
  std::vector<Constant> low;
  std::vector<Constant> high{1};
  for (long n = 0; n < degree; ++n) {
    const auto [slope, level, lower, divisor] =
        n == 0 ? kernel.first_step(a, b) : kernel.step<Constant>(n, a, b);
    if (is_zero(divisor))
      throw InputError(
          "the recurrence of jacobi breaks down where a + b is a whole number below -1");
    const std::array weights{slope / divisor, (level + slope * z.shift) / divisor,
                             -lower / divisor};
    std::vector<Constant> next(n + 2);
    for (long j = 0; j <= n; ++j) {
      next[j + 1] = weights[0] * high[j];
      next[j] += weights[1] * high[j] + (j < n ? weights[2] * low[j] : 0);
    }
    low = std::exchange(high, std::move(next));
  }
  Integrand sum;
  for (long j = 0; j <= degree; ++j) sum += z.to_the(j) * high[j];
  return sum;
}

}  // namespace

std::vector<NamedFunction> orthogonal_functions() {
  std::vector<NamedFunction> list;
  list.reserve(orthogonal_kernels.size());
  for (const OrthogonalKernel& kernel : orthogonal_kernels)
    list.push_back({{kernel.name, kernel.long_name},
                    kernel.parameters + 1,
                    std::bind_front(orthogonal_integrand, kernel),
                    true});
  return list;
}

}  // namespace kzero::detail
