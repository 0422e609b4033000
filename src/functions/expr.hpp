// An expression whose names have their meanings. The resolver makes one from what was typed, and
// every job and engine that reads it is a fold into a ring of its own.
#pragma once

#include <map>
#include <memory>

#include "functions/function.hpp"
#include "runtime/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

class Expr;

/// The values of some variables.
using Bindings = std::map<std::string, Expr, std::less<>>;

/// Where a node was typed.
class Origin {
 public:
  virtual ~Origin() = default;

  virtual std::string_view typed() const = 0;
  /// In the user's own names, with these values put in, and spaced and bracketed in one way.
  virtual std::string spelled(const Bindings& values) const = 0;
  /// As typed if that means the same by itself, and else as spelled.
  virtual std::string standing_alone(const Bindings& values) const = 0;
  /// Throws an ExpressionError that points here.
  [[noreturn]] virtual void reject(const std::string& problem) const = 0;
};

/// A number that an engine computes: a moment, or an integral.
class EngineValue {
 public:
  virtual ~EngineValue() = default;

  /// Equal keys mean equal values.
  virtual const std::string& key() const = 0;
  virtual std::optional<Rational> exact() const = 0;
  virtual ComplexBall enclose(Precision precision) const = 0;
};

/// What binds a variable, and what it makes of a range that runs backwards.
struct Binding {
  enum class Kind { integral, continued_integral, principal_value, sum, product, matrix };
  enum class Backwards { empty, refused, inverted };

  Kind kind;
  std::string variable = {};
  Backwards backwards = Backwards::empty;

  bool is_integral() const { return kind <= Kind::principal_value; }
};

/// A tree that never changes. Copies share it.
class Expr {
 public:
  enum class Kind {
    number,      ///< value()
    computed,    ///< computed()
    sum,         ///< of any number of operands
    product,     ///< in the order written, since operators do not commute
    call,        ///< function() of the operands; so are −x, 1/x and powers
    moment,      ///< the family name() at the operands
    variable,    ///< name()
    unknown,     ///< the function name() that an equation defines, with its arguments if any
    derivative,  ///< the operand, the order, and the variable if it was written
    infinity,
    list,    ///< only within a determinant
    binder,  ///< binding() of the body, from one end to the other
  };
  using Place = std::shared_ptr<const Origin>;

  Expr(Gaussian value = {}, Place origin = {});
  Expr(std::shared_ptr<const EngineValue> value, Place origin);
  Expr(const Function& function, std::vector<Expr> operands, Place origin = {});
  Expr(Binding binding, std::vector<Expr> operands, Place origin);
  Expr(Kind kind, std::vector<Expr> operands, Place origin = {}, std::string name = {});
  /// The same node with other operands.
  Expr with(std::vector<Expr> operands, Place origin) const;

  Expr(const Expr&);
  Expr(Expr&&) noexcept;
  Expr& operator=(const Expr&);
  Expr& operator=(Expr&&) noexcept;
  ~Expr();

  Kind kind() const;
  bool is(Kind other) const { return kind() == other; }
  /// Whether it is a call of that function.
  bool is(Primitive other) const { return primitive() == other; }
  Primitive primitive() const;
  const std::vector<Expr>& operands() const;
  const Expr& operator[](size_t i) const { return operands()[i]; }

  const Gaussian& value() const;
  const std::shared_ptr<const EngineValue>& computed() const;
  const Function& function() const;
  const std::string& name() const;
  const Binding& binding() const;
  /// The value of a number that is real.
  std::optional<Rational> rational() const;

  /// Whether it stands for one number: it has no free variable, unknown, derivative or infinity.
  bool is_constant() const;
  Names free_variables() const;
  /// Calls `visit` for this node and all beneath it.
  void for_each_node(const std::function<void(const Expr&)>& visit) const;
  long size() const;

  /// A text that depends on the structure alone, and not on how it was spelled.
  std::string key() const;

  /// Null for a node that was not typed.
  const Place& origin() const;
  /// As it was typed, and short enough for a message.
  std::string excerpt() const;
  /// Throws an InputError that points at the node.
  [[noreturn]] void reject(const std::string& problem) const;

  /// The result of `work`. An InputError that points nowhere is made to point at this node.
  template <class Work>
  auto pointing_here(const Work& work) const {
    try {
      return work();
    } catch (const ExpressionError&) {
      throw;
    } catch (const InputError& error) {
      reject(error.what());
    }
  }

 private:
  struct Node;

  explicit Expr(Node node);

  std::shared_ptr<const Node> node_;
};

/// Throws an InputError that points at what keeps the expression from standing for a number.
void require_constant(const Expr& expr);

}  // namespace kzero::detail
