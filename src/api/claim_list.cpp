#include "api/claim_list.hpp"

#include <filesystem>

#include "evaluate/evaluator.hpp"

namespace kzero::detail {

bool names_claim_file(const std::string& text) {
  std::error_code ignored;
  return std::filesystem::exists(text, ignored) ||
         (text.find('=') == text.npos && text.find("≈") == text.npos && !is_expression(text));
}

void ClaimList::add(std::string_view claim) {
  if (sources_.empty() || sources_.back().index() != 0) sources_.emplace_back();
  std::get<0>(sources_.back()).push_back(read_claim(claim));
  ++count_;
}

void ClaimList::add(ClaimFile file, const std::string& label) {
  for (const std::string& note : file.notes()) notes_.push_back(label + note);
  count_ += file.size();
  sources_.emplace_back(std::move(file));
}

void ClaimList::check(const VerifyOptions& options, const Job& job, const Receiver& receive) const {
  const auto check_piece = [&](const std::vector<Claim>& claims) {
    const double share = static_cast<double>(claims.size()) / count_;
    receive(claims, verify(claims, options, job.part(share)));
  };
  for (const auto& source : sources_) {
    const auto* file = std::get_if<ClaimFile>(&source);
    file != nullptr ? file->for_each_piece(check_piece) : check_piece(std::get<0>(source));
  }
}

}  // namespace kzero::detail
