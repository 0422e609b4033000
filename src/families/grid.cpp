#include "families/grid.hpp"

#include "kzero/errors.hpp"

namespace kzero::detail {
namespace {

long checked_row_count(const Integer& rows) {
  if (rows > max_rows) {
    throw InputError("the table would have at least " + rows.text() + " rows, and the limit is " +
                     std::to_string(max_rows) + "; narrow the ranges");
  }
  return rows.to_long();
}

}  // namespace

Constant Axis::Progression::operator[](long i) const { return i == 0 ? first : first + step * i; }

Axis::Axis(std::vector<Progression> progressions) : progressions_(std::move(progressions)) {
  for (const Progression& part : progressions_) {
    ends_.push_back(checked_row_count(Integer(size()) + part.count));
  }
}

Constant Axis::operator[](long i) const {
  const auto part = std::upper_bound(ends_.begin(), ends_.end(), i) - ends_.begin();
  return progressions_[part][part == 0 ? i : i - ends_[part - 1]];
}

bool Axis::is_real() const {
  return std::ranges::all_of(progressions_,
                             [](const Progression& part) { return part.first.is_real(); });
}

std::string Axis::text() const {
  std::string result;
  for (const Progression& part : progressions_) {
    result.append(result.empty() ? "" : ",").append(part.first.text());
    if (part.count == 1) continue;
    result.append("..").append(part[part.count - 1].text());
    if (part.step != 1) result.append(":").append(part.step.text());
  }
  return result;
}

Grid::Grid(std::vector<Axis> axes) : axes_(std::move(axes)) {
  for (const Axis& axis : axes_) size_ = checked_row_count(Integer(size_) * axis.size());
}

Row Grid::operator[](long i) const {
  Row row{std::vector<long>(axes_.size() - 1), axes_.back()[i % width()]};
  i /= width();
  for (long axis = std::ssize(row.leading) - 1; axis >= 0; --axis) {
    row.leading[axis] = axes_[axis][i % axes_[axis].size()].whole().value();
    i /= axes_[axis].size();
  }
  return row;
}

Run Grid::run(long first, long count) const {
  Run result{(*this)[first].leading, {}};
  result.last.reserve(count);
  for (long i = 0; i < count; ++i) result.last.push_back(axes_.back()[first % width() + i]);
  return result;
}

}  // namespace kzero::detail
