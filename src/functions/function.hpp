// All that is known of a constant, an operator or a function of the expression language, in one
// record. A command declines what a record lacks. The records are in records/.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "runtime/job.hpp"
#include "special/cylinder.hpp"
#include "special/orthogonal.hpp"

namespace kzero::detail {

/// shift + scale·t^power for t > 0, where neither scale nor power is zero.
struct FunctionArgument {
  Constant scale;
  Rational power;
  Constant shift = 0;

  /// (scale·t^power)^exponent.
  Integrand to_the(const Constant& exponent) const {
    return Integrand::monomial(pow(scale, exponent), exponent * power);
  }
};

/// regular·J + singular·Y, or the same with I and K; or else Struve's H or L.
struct CylinderShape {
  Cylinder::Kind kind;
  Gaussian regular = {0};
  Gaussian singular = {0};

  bool is_modified() const { return kind == Cylinder::Kind::modified; }
  bool is_struve() const { return regular.is_zero() && singular.is_zero(); }
};

/// A closed segment or ray of the real axis, or of the imaginary one. An empty end is infinite.
struct BranchCut {
  std::optional<Rational> from;
  std::optional<Rational> to;
  bool is_imaginary = false;
};

/// What the folds over an expression know by themselves.
enum class Primitive {
  none,
  negation,
  reciprocal,
  power,
  sqrt,
  exp,
  log,
  abs,
  gamma,
  factorial,
  sin,
  cos,
  ellipk,
  ellipe,
  determinant,
  hypergeometric,
  real_part,
  imag_part,
  sign,
  floor,
  max,
  min,
};

/// The members throw an InputError at a pole or past a limit. Formulas are in the expression
/// language, with the names of `arguments`.
struct Function {
  struct Balls : std::vector<ComplexBall> {
    std::vector<const Gaussian*> exact = {};  ///< for each ball, its value or null
  };
  using Exacts = std::vector<Gaussian>;
  using Constants = std::vector<Constant>;
  using Encloser = std::function<ComplexBall(const Balls&, Precision, const Job&)>;
  using Folder = std::function<std::optional<Gaussian>(const Exacts&, long room)>;

  // How it is written.

  /// In lower case, unless case matters. A capital by itself names the function only in a call.
  std::vector<std::string_view> spellings;
  std::string_view arguments = "z";  ///< as "nu,z"; all but the last are its orders
  /// A symbol, or the whole call with #1, #2, … for the arguments.
  std::string_view latex = {};
  /// Whether its orders may be written as subscripts, as in Li_2(z).
  bool indexed = false;
  /// Writes the call, for a function whose lists have been flattened into its arguments.
  std::string (*write)(const std::vector<std::string>&) = nullptr;

  // What it means.

  Primitive primitive = Primitive::none;
  /// A formula in other functions. It serves whoever finds no rule of its own here.
  std::string_view definition = {};
  /// Where systems disagree on the value at these arguments, a line that says which is taken.
  const char* (*dispute)(const Balls&) = nullptr;

  // Its values.

  /// May return a ball that is not finite, if the arguments are too wide. Null for a short hand,
  /// which is replaced by its definition.
  Encloser enclose = nullptr;
  /// The bits that `enclose` needs its arguments to have, beyond its precision.
  std::function<Precision(const Balls&, Precision)> padding = nullptr;
  /// The exact value, where it has one of at most about `room` bits.
  Folder exact = nullptr;
  /// The value in the normal form of constants. Without this it is an atom there.
  Constant (*constant)(const Constants&) = nullptr;
  const CalciumFunction* calcium = nullptr;

  // As a factor of an integrand, at constant orders: its equation and its expansions at both ends.

  std::function<Integrand(const Constants& orders, const FunctionArgument&)> integrand = nullptr;
  bool takes_shift = false;

  // For the quadrature. See docs/proofs/any-integrand.md.

  /// It is meromorphic in all its arguments while the last keeps off these.
  std::optional<std::vector<BranchCut>> cuts = {};
  /// For a piecewise function. The balls hold arguments that are analytic in x on a region that is
  /// symmetric about the real line. The result holds the function's continuation from real x to
  /// that region, and is not finite unless there is one.
  Encloser continuation = nullptr;
  /// Its continuation from the negative axis, if that is a cut and the last argument runs along it.
  Encloser along_cut = nullptr;
  /// A number that is at most |f| on the ball. The box that holds f is no help once f winds round
  /// 0.
  Ball (*least_modulus)(const ComplexBall&) = nullptr;
  /// A formula to use near this value of the last argument, or else "". It must hold wherever it
  /// has a value. It shows a singularity or an exact zero there through elementary functions, and
  /// `hyper` of what tends to 0.
  std::string_view (*near)(const Constants& orders, const Constant& point) = nullptr;

  // At symbolic orders and arguments, for telescoping.

  std::string_view derivative = {};  ///< a formula, in the last argument
  bool is_entire = false;
  /// These give the recurrence in the order, and the expansions. A cylinder gives the derivative
  /// too.
  std::optional<CylinderShape> cylinder = {};
  std::optional<OrthogonalKernel> polynomial = {};

  std::string_view name() const { return spellings.front(); }
  long arity() const;
  bool is_short_hand() const { return !enclose && !exact; }

  /// The value at z. `again` encloses the same arguments at a higher precision.
  ComplexBall value(Balls z, const std::function<Balls(Precision)>& again, Precision precision,
                    const Job& job) const;
  /// The value that `integrand` has at a point, or nothing where it is infinite.
  std::optional<Constant> integrand_at(const Constants& orders, const Constant& z) const;
  /// The call, in the expression language.
  std::string text(const std::vector<std::string>& operands) const;
};

/// The function of that name, whatever its case, or null. Of several, it is the one that takes
/// `count` arguments, or else the first.
const Function* find_function(std::string_view name, long count = -1);

const Function& function_of(Primitive primitive);

const std::vector<Function>& all_functions();

}  // namespace kzero::detail
