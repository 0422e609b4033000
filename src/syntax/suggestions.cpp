#include "syntax/suggestions.hpp"

#include <map>

#include "families/family.hpp"
#include "functions/function.hpp"
#include "runtime/spelling.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::string advice_on(const std::string& name) {
  constexpr const char* evaluation = "give the expression alone, and the precision with --digits";
  constexpr const char* series = "write a series with hyper, zeta or polylog";
  constexpr const char* golden = "the golden ratio is goldenratio";
  constexpr const char* elliptic = "the elliptic integrals are the complete ones, of one argument";
  static const std::map<std::string_view, const char*> foreign{
      {"N", evaluation},
      {"evalf", evaluation},
      {"phi", golden},
      {"φ", golden},
      {"j", "the imaginary unit is i"},
      {"suminf", series},
      {"sumalt", series},
      {"sumnum", series},
      {"nsum", series},
      {"atan2", "write im(log(x + i*y)) for atan2(y,x)"},
      {"EllipticE", elliptic},
      {"EllipticF", elliptic},
      {"dilog", "Pari's dilog(z) is polylog(2,z), and Maple's is polylog(2,1-z)"}};
  if (const auto found = foreign.find(name); found != foreign.end()) return found->second;

  std::vector<std::string> names;
  for (const Function& function : all_functions())
    names.insert(names.end(), function.spellings.begin(), function.spellings.end());
  names.insert(names.end(), {"integral", "sum", "product", "matrix"});
  std::vector<std::string> examples{"pi", "euler", "sqrt", "log", "gamma", "zeta", "L"};
  for (const std::string& family : family_names()) {
    names.push_back(family);
    examples.push_back(family);
  }
  // As in ln2 and zeta3.
  const size_t digit = name.find_first_of("0123456789");
  const Function* stem = find_function(name.substr(0, digit));
  if (stem != nullptr && stem->arity() == 1 &&
      name.find_first_not_of("0123456789", digit) == name.npos) {
    return "did you mean " + name.substr(0, digit) + "(" + excerpt(name.substr(digit)) + ")?";
  }
  const auto nearest = name.size() > 2 ? nearest_name(name, names) : std::nullopt;
  return nearest ? "did you mean " + *nearest + "?" : "the names include " + join(examples, ", ");
}

}  // namespace

std::string unknown_name_message(const std::string& name) {
  return "unknown name '" + excerpt(name) + "'; " + advice_on(name);
}

}  // namespace kzero::detail
