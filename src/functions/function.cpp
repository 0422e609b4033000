#include "functions/function.hpp"

#include <algorithm>
#include <map>

#include "functions/catalogue.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

#define KZERO_RECORDS(file) void file##_records(Catalogue&);
#include <records.inc>
#undef KZERO_RECORDS

namespace {

bool all_finite(const Function::Balls& z) {
  return std::ranges::all_of(z, &ComplexBall::is_finite);
}

const Function* find_spelling(std::string_view name, long count) {
  static const auto index = [] {
    std::multimap<std::string_view, const Function*> names;
    for (const Function& function : all_functions()) {
      for (const std::string_view spelling : function.spellings) names.emplace(spelling, &function);
    }
    return names;
  }();
  const Function* found = nullptr;
  for (auto [entry, end] = index.equal_range(name); entry != end; ++entry) {
    const Function* function = entry->second;
    if (function->arity() == count) return function;
    const bool needs_call = name.size() == 1 && function->cylinder;
    if (!needs_call && (found == nullptr || function->arity() < found->arity())) found = function;
  }
  return found;
}

}  // namespace

long Function::arity() const {
  return arguments.empty() ? 0 : 1 + std::ranges::count(arguments, ',');
}

ComplexBall Function::value(Balls z, const std::function<Balls(Precision)>& again,
                            Precision precision, const Job& job) const {
  if (!all_finite(z)) return unbounded();
  const Precision extra = padding ? padding(z, precision) : 0;
  if (extra == 0) return enclose(z, precision, job);
  z = again(precision + extra);
  return all_finite(z) ? enclose(z, precision, job).at(precision) : unbounded();
}

std::string Function::text(const std::vector<std::string>& operands) const {
  if (write != nullptr) return write(operands);
  if (primitive == Primitive::power) return "(" + join(operands, ")^(") + ")";
  const std::string head(primitive == Primitive::reciprocal ? "1/" : name());
  return operands.empty() ? head : head + "(" + join(operands, ",") + ")";
}

void Catalogue::add(Function function) { functions.push_back(std::move(function)); }

Function::Encloser arb_function(ComplexFunction function, Reach reach) {
  return [=](const Function::Balls& z, Precision p, const Job&) {
    return reach.admits(z[0]) ? ComplexBall::of(function, p, z[0]) : unbounded();
  };
}

Function::Folder special_value(const Gaussian& at, const MaybeExact& value,
                               const Function::Exacts& singular) {
  return [=](const Function::Exacts& z, long) {
    if (std::find(singular.begin(), singular.end(), z[0]) != singular.end()) reject_singularity();
    return z[0] == at ? value : std::nullopt;
  };
}

const std::vector<Function>& all_functions() {
  static const std::vector<Function> all = [] {
    Catalogue catalogue;
#define KZERO_RECORDS(file) file##_records(catalogue);
#include <records.inc>
#undef KZERO_RECORDS
    return std::move(catalogue.functions);
  }();
  return all;
}

const Function* find_function(std::string_view name, long count) {
  const Function* found = find_spelling(name, count);
  return found != nullptr ? found : find_spelling(in_lower_case(name), count);
}

const Function& function_of(Primitive primitive) {
  return *std::ranges::find(all_functions(), primitive, &Function::primitive);
}

}  // namespace kzero::detail
