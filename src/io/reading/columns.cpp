#include "io/reading/columns.hpp"

#include <set>

#include "evaluate/evaluator.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::reading {
namespace {

std::string column_role(std::string_view cell) {
  std::string name = in_lower_case(cell);
  std::replace(name.begin(), name.end(), ' ', '_');
  return name == "label" || name == "expression" || name == "quantity" ? "name" : name;
}

bool is_variable(View heading) { return heading.size() == 1 && is_letter(heading.front()); }

/// For each letter of a formula that heads a column, its place and that column.
std::map<size_t, size_t> variables_in(View formula, const std::vector<View>& headings) {
  if (formula.find_first_of("([_") == View::npos || is_prose(formula) || is_expression(formula))
    return {};
  std::map<size_t, size_t> columns;
  for (size_t i = 0; i < headings.size(); ++i) {
    if (!is_variable(headings[i])) continue;
    for (const size_t at : find_words(formula, headings[i])) {
      // The c of c(n,1) is no variable, whatever the columns are called.
      if (formula.substr(at + 1).find_first_of("([_") != 0) columns[at] = i;
    }
  }
  return columns;
}

/// An argument as it can stand for the letter at `at`: in brackets, unless it is a whole argument.
std::string as_operand(const std::string& argument, View formula, size_t at) {
  const bool opens = at > 0 && has_only(formula.substr(at - 1, 1), "([{,;_");
  const bool closes = has_only(formula.substr(at + 1, 1), ")]},;");
  return opens && closes ? argument : "(" + argument + ")";
}

}  // namespace

std::optional<Columns> Columns::from_header(const Source& source, std::string_view line) {
  if (is_digit(line.front()) || has_long_number(line) || line.find('=') != line.npos) return {};
  for (const char* separator : {"\t", ";", "|", ",", " "}) {
    Columns columns;
    columns.separator_ = separator;
    const std::vector<std::string_view> cells = columns.cells_of(line);
    if (cells.size() > 1 && columns.name_columns(source, cells)) return columns;
  }
  return {};
}

std::vector<std::string_view> Columns::cells_of(std::string_view line) const {
  std::vector<std::string_view> cells = split_cells(line, separator_);
  if (separator_ == " ") std::erase(cells, "");
  return cells;
}

bool Columns::name_columns(const Source& source, const std::vector<std::string_view>& cells) {
  std::set<std::string> parameters;
  for (const Family* family : families()) {
    for (const Parameter& parameter : family->signature().parameters)
      parameters.insert(parameter.name);
  }
  const std::set<std::string> roles{"name", "value", "radius", "imag", "imag_radius", "note"};
  std::set<std::string> present;
  std::vector<size_t> others;
  std::string_view repeated;
  for (size_t i = 0; i < cells.size(); ++i) {
    const std::string role = column_role(cells[i]);
    if (role.empty()) continue;
    if (is_digit(role.front())) return false;
    if (parameters.contains(role)) present.insert(role);
    if (!parameters.contains(role) && !roles.contains(role)) {
      others.push_back(i);
    } else if (!places_.emplace(role, i).second) {
      repeated = cells[i];
    }
  }
  if (!places_.contains("value") && repeated.empty()) find_formula(source, cells, others);
  if (!formula_.empty() || places_.contains("name")) present.clear();
  std::copy_if(families().begin(), families().end(), std::back_inserter(families_),
               [&](const Family* family) {
                 const auto& own = family->signature().parameters;
                 return own.size() == present.size() &&
                        std::ranges::all_of(own, [&](auto& p) { return present.contains(p.name); });
               });
  if (!places_.contains("value") && !families_.empty() && others.size() == 1) {
    // As in "n,k,C", which may name the family too.
    const size_t place = places_["value"] = others.front();
    others.clear();
    const Family* named = find_family(cells[place].substr(0, cells[place].find_first_of("(_")));
    if (is_among(named, families_)) families_ = {named};
  }
  if (!places_.contains("value") || (separator_ == " " && !others.empty())) return false;
  if (!repeated.empty()) source.fail(repeated, "two columns have this heading; remove one");
  if (families_.empty() && formula_.empty() && !others.empty()) {
    // Beside a radius, kzero writes coordinates too: the t of y(t), or a matrix's row.
    const std::set<std::string> namings{"moment", "constant", "integral", "symbol", "formula"};
    if (!places_.contains("radius") || namings.contains(column_role(cells[others.front()])))
      places_.emplace("name", others.front());
  }
  width_ = cells.size();
  return true;
}

void Columns::find_formula(const Source& source, const std::vector<View>& cells,
                           std::vector<size_t>& others) {
  std::vector<size_t> rest = others;
  std::erase_if(rest, [&](size_t i) { return is_variable(cells[i]); });
  const auto is_formula = [&](size_t i) { return !variables_in(cells[i], cells).empty(); };
  if (rest.empty() || !std::ranges::all_of(rest, is_formula)) return;
  if (rest.size() > 1)
    source.fail(cells[rest[1]], "this is a second column of values; give each its own table");
  formula_ = cells[rest.front()];
  variables_ = variables_in(formula_, cells);
  places_["value"] = rest.front();
  others.clear();
}

Entry Columns::read_row(const Source& source, std::string_view line, NumberStyle style,
                        SpreadsheetTraces& traces) const {
  std::vector<std::string_view> cells = cells_of(line);
  for (size_t i = width_; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    source.fail(
        cells[i],
        "this row has more cells than the header" +
            std::string(separator_ == "," ? "; quote a number that has a decimal comma" : ""));
  }
  const size_t filled = cells.size();
  cells.resize(width_, line.substr(line.size()));
  const auto cell = [&](const std::string& role) {
    const auto place = places_.find(role);
    if (place == places_.end()) return std::string_view();
    if (place->second >= filled && role != "note") {
      source.fail(cells[place->second],
                  "the row ends before its '" + role + "' column; was the file cut short?");
    }
    return cells[place->second];
  };

  const auto argument_in = [&](View place) {
    std::string argument(place);
    if (style.decimal_comma && argument.find('(') == argument.npos)
      std::replace(argument.begin(), argument.end(), ',', '.');
    source.check_expression(argument, place);
    return argument;
  };

  std::string name;
  size_t copied = 0;
  for (const auto& [at, column] : variables_) {
    name.append(formula_, copied, at - copied);
    name += as_operand(argument_in(cells[column]), formula_, at);
    copied = at + 1;
  }
  name.append(formula_, copied);
  View place = strip(line);
  if (!families_.empty()) {
    for (const Parameter& parameter : families_.front()->signature().parameters)
      name.append(name.empty() ? "(" : ",").append(argument_in(cell(parameter.name)));
    name += ')';
  } else if (formula_.empty() && places_.contains("name")) {
    name = place = cell("name");
  }
  Entry entry =
      read_row_value(source, {cell("value"), cell("radius")}, {cell("imag"), cell("imag_radius")},
                     {true, style.decimal_comma}, traces);
  entry.place = place;
  entry.name = std::move(name);
  entry.families = families_;
  return entry;
}

}  // namespace kzero::detail::reading
