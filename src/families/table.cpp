#include "families/table.hpp"

#include <numeric>

#include "families/row_blocks.hpp"
#include "numbers/undecided.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

constexpr long sampled_blocks = 8;

/// At most `most` numbers spread evenly from 0 to count − 1.
std::vector<long> spread(long count, long most) {
  std::vector<long> result(std::min(count, most));
  for (long i = 1; i < std::ssize(result); ++i)
    result[i] = i * (count - 1) / (std::ssize(result) - 1);
  return result;
}

Axis axis_slice(const Axis& axis, long first, long last) {
  std::vector<Axis::Progression> parts;
  for (const Axis::Progression& part : axis.progressions()) {
    const long from = std::max(first, 0L);
    const long count = std::min(last + 1, part.count) - from;
    if (count > 0) parts.push_back({part[from], part.step, count});
    first -= part.count;
    last -= part.count;
  }
  return Axis(std::move(parts));
}

/// A grid that holds the span and little else, so that no work is shared with absent rows.
Grid grid_around(const Grid& grid, RowSpan span) {
  std::vector<Axis> axes = grid.axes();
  long stride = grid.size();
  for (Axis& axis : axes) {
    const long size = axis.size();
    stride /= size;
    axis = axis_slice(axis, span.first / stride % size, (span.end() - 1) / stride % size);
    if (axis.size() > 1) break;
  }
  return Grid(std::move(axes));
}

/// Rounds one row from `first`, its first enclosure, and if need be from better ones.
RoundedValue round_row(const TableRequest& request, const Run& run, long i,
                       const ComplexBall& first, const Job& job) {
  const Effort effort = Effort::for_digits(request.digits);
  const auto enclose = [&](Precision precision) {
    return request.family->enclose({run.leading, {run.last[i]}}, precision, request.method, job)
        .front();
  };
  RoundedValue value;
  std::optional<ComplexBall> undecided;
  const bool is_decided = refine(effort, [&](Precision precision) {
    const bool again = precision > effort.first;
    if (const auto exact = again ? request.family->exact(run[i]) : std::nullopt) {
      value = {round_decimal(*exact, request.digits), {}};
      return true;
    }
    const ComplexBall& ball = again ? enclose(precision) : first;
    if (!ball.is_finite()) return false;
    value = round_decimal(ball, request.digits);
    if (!value.decided()) undecided = ball;
    return value.decided();
  });
  if (is_decided) return value;
  if (undecided) {
    value = standard_enclosure(*undecided, request.digits, effort.last, enclose);
    require_aim(request.family->name_of(run[i]), value, request.digits);
    return value;
  }
  throw ResourceError("no finite enclosure of " + request.family->name_of(run[i]) +
                      " was found; it may lie too near a pole");
}

}  // namespace

bool TableRequest::includes(const Row& row) const {
  try {
    family->check(row);
    return true;
  } catch (const UndefinedError&) {
    if (skip_undefined) return false;
    throw;
  }
}

TablePlan::TablePlan(TableRequest request, const Job& job)
    : request_(std::move(request)), planner_(request_.planner(job)) {
  const RowSpan all{0, request_.grid.size()};
  const long blocks = RowBlocks(request_, all).size();
  if (blocks > sampled_blocks) check_scattered_rows();
  sample_ = sample_of(all);
  double bytes = 0;
  for (const auto& [rows, block] : sample_) bytes = std::max(bytes, block->cost.bytes);
  require_memory(bytes * std::min(blocks, window_size()),
                 "ask for fewer digits or rows, or use fewer threads");
}

void TablePlan::check_scattered_rows() const {
  constexpr long sample = 4096;
  const Grid& grid = request_.grid;
  for (const long start : spread(grid.size(), sample)) {
    // Neighbours too, since poles come at every other whole number.
    for (long i = start; i < std::min(start + (grid.size() > sample ? 2 : 1), grid.size()); ++i) {
      request_.includes(grid[i]);
    }
  }
  long first = 0;
  for (const Axis::Progression& part : grid.axes().back().progressions()) {
    request_.includes(grid[first]);
    request_.includes(grid[first + std::min(part.count - 1, 1L)]);
    first += part.count;
  }
}

std::shared_ptr<const BlockPlan> TablePlan::plan_of(RowSpan block, const Sample& known) const {
  const auto found = known.find({block.first, block.count});
  return found != known.end() ? found->second
                              : std::make_shared<const BlockPlan>(request_, planner_, block);
}

TablePlan::Sample TablePlan::sample_of(RowSpan span) const {
  const RowBlocks blocks(request_, span);
  Sample sample;
  for (const long b : spread(blocks.size(), sampled_blocks))
    sample[{blocks[b].first, blocks[b].count}] = plan_of(blocks[b], sample_);
  return sample;
}

void TablePlan::compute_slabs(RowSpan span, long length, const Job& job,
                              const std::function<void(const TableBlock&)>& deliver) const {
  const long first_slab = span.first / length;
  parallel_in_order((span.end() - 1) / length + 1 - first_slab, [&](long i) {
    const long first = std::max((first_slab + i) * length, span.first);
    const long count = std::min((first_slab + i + 1) * length, span.end()) - first;
    // Its checkpoints are filed under its last row, so they last until all its blocks are stored.
    const Job part = job.part(static_cast<double>(count) / span.count).for_row(first + count - 1);
    const auto slab = std::make_shared<Slab>(enclose_slab(request_, {first, count}, part));
    std::vector<std::pair<TableBlock*, long>> rows;
    for (TableBlock& block : slab->blocks) {
      block.values.resize(block.rows.size());
      for (long r = 0; r < block.rows.size(); ++r) rows.emplace_back(&block, r);
    }
    parallel_for(std::ssize(rows), [&](long j) {
      job.poll();
      const auto [block, r] = rows[j];
      block->values[r] = round_row(request_, block->rows, r, slab->balls[j], part.part(0));
    });
    slab->balls = {};
    return [&deliver, slab] { std::ranges::for_each(slab->blocks, deliver); };
  });
}

void TablePlan::compute(RowSpan span, const Job& job,
                        const std::function<void(const TableBlock&)>& deliver) const {
  const RowBlocks blocks(request_, span);
  if (blocks.size() == 0) return;
  if (const long length = slab_rows(request_)) return compute_slabs(span, length, job, deliver);
  // Each block of the sample stands for those nearest to it.
  const Sample sample = sample_of(span);
  std::vector<double> seconds;
  for (const auto& [rows, block] : sample) seconds.push_back(block->cost.seconds);
  const long samples = std::ssize(seconds);
  const double total =
      std::accumulate(seconds.begin(), seconds.end(), 0.0) * blocks.size() / samples;
  if (planner_.prepare) {
    job.announce("work that the rows share");
    planner_.prepare(grid_around(request_.grid, span), job);
  }

  parallel_in_order(blocks.size(), [&](long b) {
    const Job part =
        job.part(seconds[b * samples / blocks.size()] / total).for_row(blocks[b].first);
    const auto planned = plan_of(blocks[b], sample);
    const auto block = std::make_shared<TableBlock>();
    block->span = blocks[b];
    block->rows = planned->rows;
    const std::vector<ComplexBall> balls = request_.family->follow(
        planned->plan, block->rows, Effort::for_digits(request_.digits).first, part);
    block->values.resize(balls.size());
    parallel_for(block->rows.size(), [&](long i) {
      job.poll();
      block->values[i] = round_row(request_, block->rows, i, balls[i], part.part(0));
    });
    return [&deliver, block] { deliver(*block); };
  });
}

}  // namespace kzero::detail
