// The determinant, as a function of a square matrix's entries, row by row.
#include <cmath>

#include "functions/catalogue.hpp"
#include "numbers/complex_matrix.hpp"
#include "numbers/integer_matrix.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

long side_of(const auto& entries) { return std::lround(std::sqrt(entries.size())); }

/// Scales each row by a power of two, so that its largest entry is near 1, and adds the exponents.
void level_rows(ComplexMatrix& matrix, Integer& exponent) {
  for (long i = 0; i < matrix.rows(); ++i) {
    Bound largest;
    for (long j = 0; j < matrix.columns(); ++j)
      largest = std::max(largest, matrix(i, j).magnitude());
    const auto shift = make<Integer>(fmpz_neg, MAG_EXPREF(largest.raw()));
    for (long j = 0; j < matrix.columns(); ++j)
      acb_mul_2exp_fmpz(matrix.entry(i, j), matrix.entry(i, j), shift.raw());
    exponent -= shift;
  }
}

/// Plain elimination in balls loses many more bits than the matrix's condition calls for.
ComplexBall enclose_determinant(const Function::Balls& x, Precision precision, const Job& /*job*/) {
  const long n = side_of(x);
  ComplexMatrix matrix(n, n, precision);
  for (long i = 0; i < n * n; ++i) matrix.set(i / n, i % n, x[i]);
  Integer exponent;
  level_rows(matrix, exponent);
  acb_mat_transpose(matrix.raw(), matrix.raw());
  level_rows(matrix, exponent);
  constexpr long most_by_cofactors = 3;
  auto value = ComplexBall::of(n <= most_by_cofactors ? acb_mat_det : acb_mat_det_precond,
                               precision, matrix);
  acb_mul_2exp_fmpz(value.raw(), value.raw(), exponent.raw());
  return std::ranges::all_of(x, &ComplexBall::is_real) ? as_real(value) : value;
}

MaybeExact exact_determinant(const Function::Exacts& x, long room) {
  const long n = side_of(x);
  IntegerMatrix matrix(n, n);
  Integer scale = 1;
  for (long i = 0; i < n; ++i) {
    Integer common = 1;
    long longest = 0;
    for (long j = 0; j < n; ++j) {
      const Gaussian& entry = x[i * n + j];
      common = lcm(common, entry.real.denominator());
      longest = std::max(longest, entry.bits());
      if (!entry.imag.is_zero() || n * (common.bits() + longest) > room / 16) return {};
    }
    for (long j = 0; j < n; ++j) matrix.set(i, j, (x[i * n + j].real * common).numerator());
    scale *= common;
  }
  return Gaussian{Rational(make<Integer>(fmpz_mat_det, matrix), scale)};
}

std::string write_determinant(const std::vector<std::string>& x) {
  std::vector<std::string> rows;
  for (auto row = x.begin(); row != x.end(); row += side_of(x))
    rows.push_back("[" + join({row, row + side_of(x)}, ",") + "]");
  return "det([" + join(rows, ",") + "])";
}

}  // namespace

void determinant_records(Catalogue& all) {
  all.add({.spellings = {"det", "matdet", "determinant"},
           .write = write_determinant,
           .primitive = Primitive::determinant,
           .enclose = enclose_determinant,
           .exact = exact_determinant,
           .cuts = no_cuts()});
}

}  // namespace kzero::detail
