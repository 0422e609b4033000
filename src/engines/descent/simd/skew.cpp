#include "engines/descent/simd/skew.hpp"

#include <map>

#include "engines/descent/simd/bounds.hpp"
#include "engines/descent/simd/layout.hpp"

namespace kzero::detail {
namespace {

static_assert(Digits::margin >= long_visit);

struct SkewSchedule : SimdSchedule {
  SkewSchedule(const InstructionSet& own_set, SkewLayout own_layout, const Stepper& stepper,
               const std::vector<Ball>& x)
      : set(own_set),
        system(stepper.system()),
        layout(std::move(own_layout)),
        bounds(layout.program, x, stepper.boundary().real),
        sources(stepper.boundary().real.size()) {
    for (size_t i = 0; i < sources.size(); ++i)
      sources[i].set(stepper.boundary().real[i], layout.program.width);
  }

  long width() const override { return layout.program.width; }

  /// The first lane reads the results of whichever lane was the last in the pass before.
  long lead() const override {
    long most = 0;
    for (long r = 0; r < std::ssize(layout.lags); ++r) {
      for (long i = layout.program.rows[r].carried; i < layout.program.rows[r].terms_end; ++i)
        most = std::max(most, set.lanes * layout.skew - layout.age(r, i));
    }
    return most + layout.visit;
  }

  std::unique_ptr<SimdFrame> frame(const std::vector<long>& watched) override;
  Bound radius(long slot) const override { return bounds.radius(layout.program.row_of_slot[slot]); }

  const InstructionSet& set;
  const System& system;
  SkewLayout layout;
  SimdBounds bounds;
  std::vector<Digits> sources;
};

/// Its progress is the next tick.
class SkewFrame : public SimdFrame {
 public:
  SkewFrame(SkewSchedule& schedule, const std::vector<long>& watched)
      : schedule_(schedule),
        layout_(schedule.layout),
        program_(layout_.program),
        watched_(watched),
        rows_(program_.rows.size()),
        terms_(program_.terms.size()),
        histories_(rows_.size() * (3 * layout_.oldest + layout_.skew)) {
    const auto history_of = [&](long r) {
      return &histories_[r * (3 * layout_.oldest + layout_.skew)];
    };
    for (long r = 0; r < std::ssize(rows_); ++r) {
      const SimdProgram::Row& row = program_.rows[r];
      rows_[r].source = terms_.data() + row.source;
      rows_[r].fresh = terms_.data() + row.fresh;
      rows_[r].carried = terms_.data() + row.carried;
      rows_[r].terms_end = terms_.data() + row.terms_end;
      rows_[r].history = history_of(r);
      for (long i = row.source; i < row.terms_end; ++i) {
        const auto& [weight, operand, shift] = program_.terms[i];
        terms_[i].weight.lanes.fill(weight.constant);
        if (i < row.fresh) {
          terms_[i].history = history_of(r) + 3 * layout_.oldest;
          terms_[i].stored = stream_for(r, i, schedule.sources[operand - rows_.size()]);
        } else {
          terms_[i].history = history_of(operand) + layout_.oldest - layout_.age(r, i);
        }
      }
    }
    for (const long slot : watched) traces_[program_.row_of_slot[slot]];
  }

  bool prepare(const SimdSteps& steps, const std::vector<Digits>& before,
               std::vector<Digits>& after) override {
    if (!choose_ticks(steps)) return false;
    const auto slot_of = [&](long r) { return schedule_.system.rows[r].slot; };
    for (long r = 0; r < std::ssize(rows_); ++r) {
      const SimdProgram::Row& own = program_.rows[r];
      SkewRow& row = rows_[r];
      set_multipliers(r, steps);
      row.rest = row.pending = {};
      if (own.source < own.fresh) std::fill_n(row.source->history, layout_.skew, SimdVector());
      row.result = after[slot_of(r)].reset(layout_.place_at(r, steps.count - 1, row.start),
                                           row.end - row.start);
      for (long i = own.carried; i < own.terms_end; ++i)
        terms_[i].stored = stream_for(r, i, before[slot_of(program_.terms[i].operand)]);
    }
    for (auto& [r, trace] : traces_) {
      trace.resize(rows_[r].end - rows_[r].start);
      rows_[r].trace = trace.data();
    }
    SkewRow** const first = by_start_.data();
    pass_ = {.steps = steps.count,
             .visit = layout_.visit,
             .base = two_to(program_.width),
             .oldest = layout_.oldest,
             .skew = layout_.skew,
             .draining = first,
             .running = first,
             .waiting = first,
             .rows_end = first + by_start_.size(),
             .tick = by_start_.empty() ? never : (*first)->start};
    return true;
  }

  long progress() const override { return pass_.tick; }
  void run(long until) override { schedule_.set.run_skewed(pass_, until); }

  Ball watched(long w, long lane, Precision precision) const override {
    const long r = program_.row_of_slot[watched_[w]];
    const std::vector<SimdVector>& trace = traces_.at(r);
    Digits digits;
    double* digit = digits.reset(layout_.place_at(r, lane, rows_[r].start), std::ssize(trace));
    for (const SimdVector& tick : trace) *digit++ = tick.lanes[lane];
    return digits.ball(program_.width, watched_radii_[lane * watched_.size() + w], precision);
  }

 private:
  /// What the first lane of row r reads for its term i.
  DigitStream<double> stream_for(long r, long i, const Digits& digits) const {
    return digits.stream(-layout_.lags[r] - program_.terms[i].shift, layout_.visit);
  }

  void set_multipliers(long r, const SimdSteps& steps) {
    // The spare lanes repeat the last step, and nothing reads them.
    const auto fill = [&](SimdVector& values, const Multiplier& multiplier) {
      for (long lane = 0; lane < most_lanes; ++lane)
        values.lanes[lane] = multiplier.at(steps.height - std::min(lane, steps.count - 1));
    };
    const SimdProgram::Row& own = program_.rows[r];
    fill(rows_[r].pivot, own.pivot);
    for (long lane = 0; lane < most_lanes; ++lane)
      rows_[r].inverse.lanes[lane] = 1 / rows_[r].pivot.lanes[lane];
    for (long i = own.source; i < own.terms_end; ++i) {
      if (program_.terms[i].weight.slope != 0) fill(terms_[i].weight, program_.terms[i].weight);
    }
  }

  bool choose_ticks(const SimdSteps& steps) {
    const long width = program_.width;
    const long visit = layout_.visit;
    const Precision precision = steps.precisions[steps.count - 1];
    ranges_.assign(rows_.size(), {});
    watched_radii_.clear();
    for (long lane = 0; lane < steps.count; ++lane) {
      schedule_.bounds.step(steps.height - lane, precision, ranges_.data(),
                            -lane * layout_.skew * width);
      for (const long slot : watched_) watched_radii_.push_back(schedule_.radius(slot));
    }
    const long longest = 2 * (precision / width + most_lanes * layout_.skew) + 1000;
    by_start_.clear();
    for (long r = 0; r < std::ssize(rows_); ++r) {
      SkewRow& row = rows_[r];
      const auto [low, high] = ranges_[r];
      const long lag = layout_.lags[r];
      row.start = row.end = 0;
      if (low > high) continue;
      // The place p has the value 2^(−p·width). It is taken in at tick p + lag, and given out next.
      row.start = floor_quotient(lag - floor_quotient(high, width), visit) * visit;
      row.end = -floor_quotient(floor_quotient(low, width) - lag - 2, visit) * visit;
      if (row.end - row.start > longest) return false;
      by_start_.push_back(&row);
    }
    const auto is_earlier = [](const SkewRow* a, const SkewRow* b) { return a->start < b->start; };
    if (!std::is_sorted(by_start_.begin(), by_start_.end(), is_earlier))
      std::sort(by_start_.begin(), by_start_.end(), is_earlier);
    return true;
  }

  SkewSchedule& schedule_;
  const SkewLayout& layout_;
  const SimdProgram& program_;
  const std::vector<long>& watched_;
  SkewPass pass_;
  std::vector<BitRange> ranges_;
  std::vector<SkewRow> rows_;
  std::vector<SkewTerm> terms_;
  std::vector<SimdVector> histories_;  ///< of each row, and of its source
  std::vector<SkewRow*> by_start_;
  std::map<long, std::vector<SimdVector>> traces_;  ///< by row
  std::vector<Bound> watched_radii_;                ///< lane after lane
};

std::unique_ptr<SimdFrame> SkewSchedule::frame(const std::vector<long>& watched) {
  return std::make_unique<SkewFrame>(*this, watched);
}

}  // namespace

std::unique_ptr<SimdSchedule> schedule_skewed(const InstructionSet& set, const Stepper& stepper,
                                              Stretch stretch, const std::vector<Ball>& x,
                                              long visit) {
  std::optional<SimdProgram> program = compile_for_simd(stepper, stretch);
  if (!program) return nullptr;
  std::optional<SkewLayout> layout = SkewLayout::of(*std::move(program), visit);
  if (!layout) return nullptr;
  return std::make_unique<SkewSchedule>(set, *std::move(layout), stepper, x);
}

}  // namespace kzero::detail
