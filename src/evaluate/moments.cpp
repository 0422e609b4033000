#include "evaluate/moments.hpp"

#include <cmath>

#include "families/runs.hpp"
#include "functions/ball_walk.hpp"
#include "numbers/precision.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// What each row of a determinant is likely to cost a matrix of moments.
constexpr long likely_bits_lost_in_row = 6;
/// What Arb's functions take while they work, and its determinant for each entry.
constexpr double scratch_balls = 100;
constexpr double scratch_balls_for_entry = 16;

BallWalk::Known enclose_moments(const std::vector<const Moment*>& moments, Precision precision,
                                Method method, double other_balls, const Job& job) {
  std::vector<FamilyRun> runs;
  std::vector<std::vector<const Moment*>> members;  // of each run
  std::map<std::pair<const Family*, std::vector<long>>, size_t> places;
  for (const Moment* moment : moments) {
    const auto [place, added] =
        places.emplace(std::pair(moment->family, moment->row.leading), runs.size());
    if (added) runs.push_back({moment->family, {moment->row.leading, {}}});
    members.resize(runs.size());
    runs[place->second].run.last.push_back(moment->row.last);
    members[place->second].push_back(moment);
  }
  auto values =
      enclose_runs(runs, precision, method, (other_balls + moments.size()) * precision / 8, job);
  BallWalk::Known known;
  for (size_t r = 0; r < runs.size(); ++r) {
    for (size_t i = 0; i < members[r].size(); ++i) known[members[r][i]] = std::move(values[r][i]);
  }
  return known;
}

}  // namespace

ComplexBall Moment::enclose(Precision precision) const {
  return family->enclose({row.leading, {row.last}}, precision, Method::automatic, {}).front();
}

const Moment& moment_of(const Expr& expr) { return dynamic_cast<const Moment&>(*expr.computed()); }

std::vector<const Moment*> moments_in(std::span<const Expr> expressions) {
  std::set<std::pair<long, const Moment*>> found;
  for (const Expr& expr : expressions) {
    expr.for_each_node([&](const Expr& node) {
      if (node.is(Expr::Kind::computed)) found.emplace(moment_of(node).index, &moment_of(node));
    });
  }
  std::vector<const Moment*> moments;
  moments.reserve(found.size());
  for (const auto& [index, moment] : found) moments.push_back(moment);
  return moments;
}

long largest_matrix(const Expr& expr) {
  size_t entries = 0;
  expr.for_each_node([&](const Expr& node) {
    if (node.is(Primitive::determinant)) entries = std::max(entries, node.operands().size());
  });
  return std::lround(std::sqrt(entries));
}

std::vector<ComplexBall> enclose_together(std::span<const Expr> expressions, Precision precision,
                                          Method method, const Job& job) {
  // A few more bits are much cheaper than a second pass over the moments.
  long rows = 0;
  for (const Expr& expr : expressions) rows = std::max(rows, largest_matrix(expr));
  precision += likely_bits_lost_in_row * rows;
  const double other_balls =
      scratch_balls + expressions.size() + scratch_balls_for_entry * rows * rows;
  const BallWalk walk(enclose_moments(moments_in(expressions), precision, method, other_balls, job),
                      precision);
  std::vector<ComplexBall> balls(expressions.size());
  parallel_for(std::ssize(expressions),
               [&](long j) { balls[j] = walk.enclose(expressions[j], job); });
  return balls;
}

Constant as_argument(const Expr& constant, const std::string& text) {
  if (constant.is(Expr::Kind::number)) return constant.value();
  const auto enclose = [constant](Precision precision) {
    // An argument such as exp(1e-50) − 1 should not starve the moment of precision.
    ComplexBall ball;
    refine({precision + 16, 2 * precision + 1024}, [&](Precision working) {
      ball = enclose_together({&constant, 1}, working, Method::automatic, {}).front();
      return ball.accurate_bits() >= precision;
    });
    return ball.at(precision);
  };
  return Constant::named(text, enclose, constant);
}

Expr as_expr(const Constant& value) {
  return value.is_exact() ? Expr(value.exact()) : *value.source<Expr>();
}

}  // namespace kzero::detail
