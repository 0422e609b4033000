#include "jobs/telescope/reducer.hpp"

#include <algorithm>

#include "algebra/dependency.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::telescope {
namespace {

/// The product of the factors in which t occurs.
Poly moving_part(const Poly& p) { return p / fixed_part(p); }

template <class Row>
void remove_row_content(Row& row) {
  if (row.empty()) return;
  const auto is_shorter = [](const auto& a, const auto& b) {
    return a.second.size() < b.second.size();
  };
  Poly content = std::min_element(row.begin(), row.end(), is_shorter)->second;
  // A division that succeeds is far cheaper than a gcd.
  std::vector<Poly> quotients(row.size());
  for (bool is_done = false; !is_done;) {
    if (content.is_number() && content.bits() == 1) return;
    is_done = true;
    auto quotient = quotients.begin();
    for (const auto& [column, entry] : row) {
      if (fmpz_mpoly_divides((quotient++)->raw(), entry.raw(), content.raw(), ring()) != 0)
        continue;
      content = gcd(content, entry);
      is_done = false;
    }
  }
  auto quotient = quotients.begin();
  for (auto& [column, entry] : row) entry = std::move(*quotient++);
}

}  // namespace

void require_dimension(long dimension) {
  if (dimension > max_dimension)
    throw InputError(
        "the integrand's derivatives span more than " + std::to_string(max_dimension) +
        " products of functions, which is the limit; use fewer factors, or equal scales");
}

long slack_for(const Element& integrand) {
  // The members of a family of cylinder functions are of one size at ∞, but those of others differ.
  long most = 0;
  for (const auto& [monomial, coefficient] : integrand.terms()) {
    long count = 0;
    for (const auto& [atom, exponent] : monomial) {
      if (atom->kind != Atom::Kind::function) continue;
      const std::optional<CylinderShape>& shape = atom->call.function->cylinder;
      if (!shape || shape->is_struve()) count += floor(exponent).to_long();
    }
    most = std::max(most, count);
  }
  return most + 1;
}

void Reducer::close(const Element& target) {
  const auto list = [&](const Element& f) {
    for (const auto& [monomial, coefficient] : f.terms()) {
      if (numbers_.emplace(monomial, dimension()).second) basis_.push_back(monomial);
    }
    require_dimension(dimension());
  };
  long next = dimension();
  for (list(target); next < dimension(); ++next) {
    const Element slope = algebra_.derivative({1, basis_[next]}, variable);
    singular_ = lcm(singular_, moving_part(slope.denominator()));
    list(slope);
  }
}

Reducer::Row Reducer::row_of(const Element& f, const Poly& multiplier) const {
  Row row;
  for (const auto& [monomial, coefficient] : f.terms()) {
    for (auto& [degree, entry] :
         (coefficient.numerator() * (multiplier / coefficient.denominator()))
             .coefficients(variable))
      row.emplace(Column{Column::image, degree, numbers_.at(monomial)}, std::move(entry));
  }
  return row;
}

Reducer::Row Reducer::target_row(const Element& f, long number) const {
  const Element scaled = f * RationalFunction(scale_);
  const Poly multiplier = scaled.denominator();
  Row row = row_of(scaled, multiplier);
  row.emplace(Column{Column::target, 0, number}, multiplier);
  return row;
}

/// ∂/∂t (tʲm/D) = tʲ ∂/∂t (m/D) + j tʲ⁻¹ m/D, for from ≤ j < to.
std::vector<Reducer::Row> Reducer::relations(long index, long from, long to) {
  const Element part(RationalFunction(poles_).inverse(), basis_[index]);
  const Element slope = algebra_.derivative(part, variable) * RationalFunction(scale_);
  const Poly multiplier = slope.denominator();
  const Row first = row_of(slope, multiplier);
  const Row second = row_of(part * RationalFunction(scale_), multiplier);
  std::vector<Row> rows;
  for (long j = from; j < to; ++j) {
    Row& row = rows.emplace_back(Row{{{Column::source, j, index}, multiplier}});
    for (const auto& [column, entry] : first)
      row[{Column::image, column.degree + j, column.index}] = entry;
    for (const auto& [column, entry] : second) {
      Poly& sum = row[{Column::image, column.degree + j - 1, column.index}];
      sum = sum + entry * Poly(j);
    }
    std::erase_if(row, [](const auto& entry) { return entry.second.is_zero(); });
  }
  return rows;
}

void Reducer::widen() {
  Poly below(1);
  long degree = 0;
  for (const Element& target : targets_) {
    below = lcm(below, moving_part(target.denominator()));
    for (const auto& [monomial, c] : target.terms())
      degree = std::max(degree, c.numerator().degree(variable) - c.denominator().degree(variable));
  }
  const Poly poles = below * singular_;
  const Poly scale =
      poles * lcm(singular_, (RationalFunction(poles).derivative(variable) / poles).denominator());
  if (!(poles == poles_ && scale == scale_)) {
    poles_ = poles;
    scale_ = scale;
    degrees_ = {};
    waiting_ = {};
    reached_ = {};
    rules_ = {};
    remainders_ = {};
  }
  const long count = degree + poles_.degree(variable) + slack_ + 2;
  if (count * dimension() > max_unknowns)
    throw InputError("a certificate would have more than " + std::to_string(max_unknowns) +
                     " unknown coefficients, which is the limit; lower the powers or the orders");
  degrees_.resize(basis_.size());
  for (long i = 0; i < dimension(); ++i) {
    for (Row& row : relations(i, std::exchange(degrees_[i], count), count))
      waiting_.push_back(std::move(row));
  }
}

/// Takes in the relations that a chain of shared columns joins to a target. Parity often spares
/// half.
void Reducer::admit() {
  std::vector<Row> admitted;
  for (size_t known = SIZE_MAX; std::exchange(known, admitted.size()) != admitted.size();) {
    for (Row& row : waiting_) {
      if (std::ranges::none_of(row,
                               [&](const auto& entry) { return reached_.contains(entry.first); }))
        continue;
      for (const auto& [column, entry] : row) reached_.insert(column);
      admitted.push_back(std::exchange(row, {}));
    }
  }
  std::erase_if(waiting_, [](const Row& row) { return row.empty(); });
  std::stable_sort(admitted.begin(), admitted.end(),
                   [](const Row& a, const Row& b) { return a.begin()->first < b.begin()->first; });
  for (Row& row : admitted) {
    // Only the lead is reduced: whole reductions would fill each rule with all the lower sources.
    while (rules_.contains(row.begin()->first)) eliminate(row, rules_.at(row.begin()->first), true);
    if (const Column lead = row.begin()->first; lead.part == Column::image)
      rules_.emplace(lead, std::move(row));
  }
}

long Reducer::add(const Element& target) {
  close(target);
  targets_.push_back(target);
  widen();
  long changed = std::ssize(remainders_);
  for (long i = changed; i < std::ssize(targets_); ++i) {
    for (const auto& [column, entry] : remainders_.emplace_back(target_row(targets_[i], i)))
      reached_.insert(column);
  }
  admit();
  for (long i = 0; i < std::ssize(remainders_); ++i) {
    if (std::ranges::any_of(remainders_[i],
                            [&](const auto& entry) { return rules_.contains(entry.first); }))
      changed = std::min(changed, i);
    reduce(remainders_[i], rules_, false);
  }
  return changed;
}

void Reducer::reduce(Row& row, const Echelon& rules, bool with_source) const {
  for (auto place = row.begin(); place != row.end() && place->first.part == Column::image;) {
    const Column column = place->first;
    if (const auto rule = rules.find(column); rule != rules.end())
      eliminate(row, rule->second, with_source);
    place = row.upper_bound(column);
  }
}

void Reducer::eliminate(Row& row, const Row& rule, bool with_source) const {
  job_.poll();
  const auto& [lead, pivot] = *rule.begin();
  // With the sign, a pivot of −1 costs no pass over the whole row.
  const Poly common = gcd(pivot, row.at(lead)) * Poly(pivot.sign());
  const Poly own = pivot / common;
  const Poly other = row.at(lead) / common;
  if (!(own == Poly(1))) {
    for (auto& [column, entry] : row) entry = entry * own;
  }
  for (const auto& [column, entry] : rule) {
    if (column.part == Column::source && !with_source) break;
    Poly& sum = row[column];
    sum = sum - entry * other;
    if (sum.is_zero()) row.erase(column);
  }
  if (!(own == Poly(1))) remove_row_content(row);
}

std::optional<std::vector<Poly>> Reducer::dependency(const std::vector<long>& chosen) {
  std::map<Column, long> coordinates;
  bool is_univariate = true;
  for (const long i : chosen) {
    for (const auto& [column, entry] : remainders_[i]) {
      if (column.part == Column::image) coordinates.emplace(column, std::ssize(coordinates));
      is_univariate = is_univariate && entry.univariate(parameter);
    }
  }
  Row relation;
  if (is_univariate) {
    std::vector<Polynomials> vectors;
    for (const long i : chosen) {
      Polynomials& vector = vectors.emplace_back(coordinates.size() + 1);
      for (const auto& [column, entry] : remainders_[i]) {
        if (column.part == Column::image)
          vector[coordinates.at(column)] = entry.univariate(parameter).value();
      }
    }
    const auto weights = last_dependency(vectors, job_.part(0));
    if (!weights) return {};
    for (size_t j = 0; j < chosen.size(); ++j) {
      const auto& [column, entry] = *remainders_[chosen[j]].rbegin();
      if (!(*weights)[j].is_zero()) relation[column] = entry * Poly((*weights)[j], parameter);
    }
  } else {
    Echelon earlier;
    for (const long i : chosen) {
      reduce(relation = remainders_[i], earlier, false);
      earlier.emplace(relation.begin()->first, relation);
    }
    if (relation.begin()->first.part == Column::image) return {};
  }
  remove_row_content(relation);
  return mapped(chosen, [&](long i) { return relation[{Column::target, 0, i}]; });
}

Element Reducer::antiderivative(const Element& f) {
  Row row = target_row(f, 0);
  reduce(row, rules_, true);
  const RationalFunction multiplier = row.at({Column::target, 0, 0});
  std::vector<Poly> numerators(basis_.size());
  for (const auto& [column, entry] : row) {
    if (column.part == Column::source)
      numerators[column.index] =
          numerators[column.index] -
          entry * RationalFunction::symbol(variable).power(column.degree).numerator();
  }
  Element g;
  for (long i = 0; i < dimension(); ++i)
    g += Element(RationalFunction(numerators[i]) / poles_, basis_[i]);
  if (!(algebra_.derivative(g, variable) == f * multiplier))
    throw std::logic_error("the certificate failed its check");
  return g * multiplier.inverse();
}

}  // namespace kzero::detail::telescope
